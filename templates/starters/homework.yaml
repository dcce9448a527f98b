# Homework, with other numbers for each student. Try it with:
#   stepsolve handout homework.yaml --count 3 -o sheets.html
title: Overhanging beam
units: kN, m

let: {L: 6, a: 2, w: 10, P: 20}  # the sample, which `stepsolve solve` works
beam: {A: 0, B: L, C: L + a}
supports: {A: pin, B: roller}
loads:
  - {distributed: w, over: AB}
  - {force: P, at: C}
find: [Ry(A), Ry(B), M(B), max M]

variants:
  seed: autumn                   # another seed gives every student other numbers
  vary:
    L: 5 to 9 step 0.2
    a: [1, 1.5, 2, 2.5, 3]
    w: 6 to 24
    P: 10 to 60 step 2
  require:                       # of the inputs or of the answers
    - a < L/2
    - Ry(A) > 5 kN

marks: {Ry(A): 2, Ry(B): 2, M(B): 2, max M: 4}   # or one total, as in `marks: 10`
# tolerance: 2%                  # the default is 1%
# follow_through: 50%            # the credit for a right method on an earlier wrong answer; the default is 100%
