"""The values that a first course quotes, to the figures quoted, and the limits of each formula."""

import math

import pytest
from support.library import each, in_topic, solution_of
from support.solving import page, refusal, values

QUOTED = {
    "reduced-live-load-of-an-office": {"reduced live load": "29.55"},
    "column-with-reduced-live-load": {"column load": "23.98"},
    "classroom-joist": {"floor load": "72", "line load": "180", "Ry(A)": "1350", "Ry(B)": "1350"},
    "edge-beam-of-a-two-way-panel": {"line load": "4", "Ry(A)": "6", "Ry(B)": "6"},
    "garage-girder": {"floor load": "112.5", "line load": "1687.5"},
    "wind-on-a-gabled-building": {
        "mean roof height": "31.6",
        "velocity pressure": "27.9",
        **{
            f"{extreme} wind pressure({surface})": value
            for surface, both in {
                "windward wall@15": ("11.3", "21.3"),
                "leeward wall": ("-16.9", "-6.84"),
                "side walls": ("-21.6", "-11.6"),
                "windward roof": ("-21.6", "-11.6"),
                "leeward roof": ("-12.2", "-2.09"),
            }.items()
            for extreme, value in zip(("min", "max"), both, strict=True)
        },
    },
    "snow-on-a-storage-building": {"calculated snow load": "8.06", "snow load": "12"},
    "highway-impact-factor": {"impact factor": "0.222"},
}
US = {"units": "lb, ft"}


@each([path for path in in_topic("design-loads") if path.stem in QUOTED])
def test_quoted_values(path):
    answers = solution_of(path).answers
    for key, quoted in QUOTED[path.stem].items():
        assert f"{answers[key].value:.{len(quoted.partition('.')[2])}f}" == quoted


def test_every_quoted_problem_is_in_the_library():
    assert {path.stem for path in in_topic("design-loads")} >= QUOTED.keys()


@each(in_topic("design-loads"))
def test_each_solution_says_once_that_it_is_not_the_code(path):
    assert " ".join(solution_of(path).render("text").split()).count("not the codes themselves") == 1


@pytest.mark.parametrize(
    ("units", "layers", "expected"),
    [
        ("lb, ft", [{"material": "Douglas fir", "thickness": "3 in"}, "asphalt shingles", "3 psf"], 8.5 + 2 + 3),
        ("kN, m", [{"material": "stone concrete fill", "thickness": "80 mm"}, "fiberboard ceiling"], 1.84 + 0.05),
        ("kN, m", {"material": "clay brick wall", "thickness": "200 mm"}, 3.78),
        ("lb, in", {"material": "Clay brick wall", "thickness": 12}, 115 / 144),
        ("kN, m", {"material": "steel", "weight": 78, "thickness": 0.01}, 0.78),
        ("t, m", {"material": "concrete, stone, reinforced", "thickness": 0.1}, 2.36 / 9.80665),
        ("N, mm", "2x4 stud wall, plastered both sides", 0.00096),
    ],
)
def test_layers_add(units, layers, expected):
    assert values({"units": units, "floor": {"dead": layers}}, find="dead load") == {
        "dead load": pytest.approx(expected)
    }


def test_steps_name_their_rows():
    text = page({**US, "floor": {"dead": {"material": "spruce", "thickness": "2 in"}, "live": "lobby"}})
    assert "29 lb/ft³ for “spruce”" in text
    assert "row “lobby”" in text


@pytest.mark.parametrize(
    ("live", "column", "expected"),
    [
        ("office", {"area": 99}, 50),
        ("office", {"area": 100}, 50),
        ("office", {"area": 225}, 37.5),
        ("office", {"grid": 40}, 25),
        ("office", {"grid": 30, "floors": 2}, 50 * (0.25 + 15 / math.sqrt(7200))),
        ("office", {"grid": 40, "floors": 3}, 20),
        ("office", {"grid": 30, "position": "corner", "KLL": 2}, 50 * (0.25 + 15 / math.sqrt(450))),
        ("office", {"grid": 30, "reduce": False}, 50),
        ("lobby", {"grid": 30}, 50),
        ("101 psf", {"grid": 30}, 101),
        ("garage", {"grid": 30}, 50),
        ("assembly, fixed seats", {"grid": 30}, 60),
        ({"use": "garage", "pressure": "40 psf"}, {"grid": 30}, 40),
    ],
)
def test_reduction_and_its_limits(live, column, expected):
    found = values({**US, "floor": {"live": live}, "column": column}, find="reduced live load")
    assert found["reduced live load"] == pytest.approx(expected)


def test_reduction_in_si_keeps_a_lobby_reducible():
    found = values({"floor": "lobby", "column": {"grid": 5}}, find="reduced live load")
    assert found["reduced live load"] == pytest.approx(4.79 * (0.25 + 0.457))


def test_column_through_floors_of_different_uses():
    column = {"grid": [20, 25], "position": "edge", "KLL": 4, "floors": ["office", "garage", "office"]}
    problem = {**US, "roof": {"dead": 30, "live": 20}, "floor": {"dead": 80}, "column": column}
    found = values(problem, find=["column load", "column load(2)", "column load(4)"])
    one, two = (50 * (0.25 + 15 / math.sqrt(1000 * floors)) for floors in (1, 2))
    assert found["column load(4)"] == pytest.approx(250 * 50)
    assert found["column load(2)"] == pytest.approx(250 * (50 + 160 + one + 50))
    assert found["column load"] == pytest.approx(250 * (50 + 240 + 2 * two + 50))


def test_wind_interpolates_every_table_in_si():
    wind = {"speed": "144 km/h", "along": 12, "across": 8, "eaves": 8, "pitch": 10, "Kd": 0.85}
    found = values({"units": "N, m", "wind": wind})
    h = 8 + 3 * math.tan(math.radians(10))
    q_h, q_8 = (0.613 * (0.94 + 0.04 * (z - 7.6) / (9.1 - 7.6)) * 0.85 * 40**2 for z in (h, 8))
    assert found["velocity pressure"] == pytest.approx(q_h)
    assert found["max wind pressure(windward wall@8)"] == pytest.approx(q_8 * 0.68 + q_h * 0.18)
    assert found["min wind pressure(leeward wall)"] == pytest.approx(q_h * (0.85 * -0.4 - 0.18))
    assert found["max wind pressure(windward roof)"] == pytest.approx(
        q_h * (0.85 * (-0.9 - 0.8 * (h / 12 - 0.5)) + 0.18)
    )


def test_wind_takes_the_users_own_tables():
    coefficients = {"windward roof": 0.2, "leeward roof": -0.6}
    wind = {"speed": 100, "along": 40, "across": 5, "eaves": 50, "pitch": 45, "Cp": coefficients, "Kz": {70: 1}}
    found = values({**US, "wind": wind}, find=["wind pressure(windward roof)", "min wind pressure(leeward wall)"])
    assert found["max wind pressure(windward roof)"] == pytest.approx(25.6 * (0.17 + 0.18))
    assert found["min wind pressure(leeward wall)"] == pytest.approx(25.6 * (-0.17 - 0.18))


@pytest.mark.parametrize(("ground", "expected"), [(10, 12), (25, 24), (40, 33.6)])
def test_snow_and_its_minimum(ground, expected):
    assert values({**US, "snow": {"ground": ground, "importance": "hospital"}})["snow load"] == pytest.approx(expected)


@pytest.mark.parametrize(("span", "expected"), [("30 ft", 0.3), ("125 ft", 0.2), ("38.1 m", 0.2)])
def test_impact_and_its_limit(span, expected):
    assert values({"impact": {"span": span}})["impact factor"] == pytest.approx(expected)


WIND = {"speed": 105, "along": 150, "across": 150, "eaves": 25, "pitch": 10}


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        ({"wind": WIND | {"eaves": 45}}, "stops at 50 ft"),
        ({"wind": WIND | {"pitch": 20}}, "10 degrees only"),
        ({"wind": WIND | {"speed": "60 knots"}}, "not a speed"),
        ({"wind": WIND, "find": "wind pressure(windward wall@30)"}, "only 25 ft high"),
        ({"snow": {"ground": 20, "slope": "5 %"}}, "flat roof"),
        ({"snow": {"ground": 20, "slope": "3 deg"}}, "flat roof"),
        ({"snow": {"ground": "p"}}, "must be a number"),
        ({"floor": {"dead": {"material": "clay brick wall", "thickness": "6 in"}}}, "4, 8 or 12 in"),
        ({"floor": {"dead": {"material": "concrete", "thickness": "6 in"}}}, "Say which"),
        ({"floor": {"dead": "steel"}}, "needs its thickness"),
        ({"floor": {"dead": {"material": "steel", "thickness": 5}}}, "`5 in`"),
        ({"floor": {"live": "ofice"}}, "Did you mean `office`"),
        ({"units": "kip, ft", "floor": {"live": 50}}, "`50 psf`"),
        ({"floor": "office", "column": {"grid": 20, "position": "edge"}}, "inner column only"),
        ({"floor": "office", "find": "snow load"}, "needs `snow`"),
        ({"floor": "office", "find": "diagrams"}, "needs a structure"),
        ({"floor": "office", "beam": {"A": 0, "B": 9}, "supports": {"A": "fixed"}}, "nothing puts the floor"),
    ],
)
def test_refusals(problem, cause):
    assert cause in refusal(US | problem)
