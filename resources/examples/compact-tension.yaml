# Two pins open a deep crack.
fissura: 1
title: Compact tension
units: mm-N-MPa
model: plane-strain
thickness: 10 mm
parameters:
  W: 50 mm  # from the load line to the back
  a: W/2    # from the load line to the tip
  l: 0.4 mm

geometry:
  shapes:
    plate: {rectangle: {corner: [-W/4, -0.6*W], size: [1.25*W, 1.2*W]}}
    upper: {circle: {center: [0, 0.275*W], radius: W/8}, cut: true}
    lower: {circle: {center: [0, -0.275*W], radius: W/8}, cut: true}
    slot: {u-notch: {mouth: [-W/4, 0], tip: [a - W/10, 0], width: W/25}}
  cracks:
    precrack: {path: [[a - W/10, 0], [a, 0]]}

mesh:
  size: W/30
  refine:
    ligament: {box: [[a - 3*l, -3*l], [W, 3*l]], size: l/3}

materials:
  pmma: {E: 3.275 GPa, nu: 0.35, Gc: 0.315 N/mm}

conditions:
  hold: {on: lower, rigid: pin, displacement: {x: 0, y: 0}}
  pull: {on: upper, rigid: pin, displacement: {x: 0, y: W/100}}

analysis: {type: phase-field, length: l, steps: 50}

probes:
  force: {reaction: y, on: upper}
