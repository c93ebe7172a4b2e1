# The holes draw an off-centre crack.
fissura: 1
title: Three-hole beam
units: in-lbf-psi
model: plane-stress
thickness: 0.5 in
parameters:
  L: 20 in
  H: 8 in
  offset: 6 in  # of the notch, from mid-span
  a: 1 in
  l: 0.06 in

geometry:
  shapes:
    beam: {rectangle: {corner: [0, 0], size: [L, H]}}
    low: {circle: {center: [6, 2.75], radius: 0.25}, cut: true}
    middle: {circle: {center: [6, 4.75], radius: 0.25}, cut: true}
    high: {circle: {center: [6, 6.75], radius: 0.25}, cut: true}
  cracks:
    notch: {path: [[L/2 - offset, 0], [L/2 - offset, a]]}

sets:
  left-seat: {box: [[0.5, 0], [1.5, 0]]}
  right-seat: {box: [[L - 1.5, 0], [L - 0.5, 0]]}
  nose: {box: [[L/2 - 0.75, H], [L/2 + 0.75, H]]}

mesh:
  size: 0.3 in
  refine:
    start: {box: [[L/2 - offset - 3*l, a - 3*l], [5.2, 3]], size: 0.45*l}
    between: {box: [[4.7, 3], [6.3, 5]], size: 0.45*l}
    beyond: {box: [[5.8, 5], [6.7, H]], size: 0.45*l}

materials:
  pmma: {E: 3.275 GPa, nu: 0.35, Gc: 0.315 N/mm}

conditions:
  hinge: {on: left-seat, rigid: pin, displacement: {x: 0, y: 0}}
  roller: {on: right-seat, rigid: pin, displacement: {y: 0}}
  press: {on: nose, rigid: pin, displacement: {y: -0.05 in}}

analysis: {type: phase-field, length: l, steps: 40}

probes:
  force: {reaction: y, on: nose}
