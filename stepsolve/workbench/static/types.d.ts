// What Python sends to the page. See scene.py, menus.py and site.py.

type Point = [number, number];
type Fault = { cause: string; line: number | null };
type Field = { name: string; value: string; choices: string[]; hint: string };
type Part = { id: string; label: string; line: number | null; fields: Field[] };
type Target = { part: string; points: Point[]; reach: number; closed: boolean; field: string };
type Slider = { name: string; unit: string; value: number; low: number; high: number; step: number };
type Change = { do: string; [argument: string]: unknown };

type Plan = {
  scale: number;
  extent: [Point, Point];
  figure: { svg: string; corner: Point; size: Point };
  joints: Record<string, Point>;
  members: { part: string; points: Point[] }[];
  targets: Target[];
};

type Scene = {
  error: Fault | null;
  menus?: {
    asked: string[];
    requests: [string, string][];
    places: Record<string, [string, string][]>;
    method: string;
    style: { key: string; value: string; choices: string[] }[];
    sliders: Slider[];
  };
  board?: {
    title: string;
    advice: { words: string; is_ready: boolean; motion: [Point, Point][][] };
    parts: Part[];
    unit: { name: string; size: number };
    isSymbolic: boolean;
    plan?: Plan;
    picture?: string;
  };
};

type Setup = {
  file?: { name: string; text: string } | null;
  fault?: string;
  runtime?: string;
  python?: string;
  start?: string | null;
};
