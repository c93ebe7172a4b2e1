# A notched beam, with one unloading.
fissura: 1
title: Three-point bend
units: mm-N-MPa
model: plane-strain
parameters:
  L: 8 mm
  H: 2 mm
  a: 0.4 mm
  l: 0.06 mm

geometry:
  shapes:
    beam: {rectangle: {corner: [0, 0], size: [L, H]}}
    notch: {v-notch: {mouth: [L/2, 0], tip: [L/2, a], width: a/2}}

sets:
  # A load on a single point would crush the material under it.
  left-seat: {box: [[0, 0], [H/10, 0]]}
  right-seat: {box: [[L - H/10, 0], [L, 0]]}
  nose: {box: [[L/2 - H/10, H], [L/2 + H/10, H]]}

mesh:
  size: H/20
  refine:
    ligament: {box: [[L/2 - 4*l, a - 2*l], [L/2 + 4*l, H]], size: l/4}

materials:
  brittle: {E: 20.8 GPa, nu: 0.3, Gc: 0.5 N/mm}

conditions:
  hinge: {on: left-seat, rigid: pin, center: [0, 0], displacement: {x: 0, y: 0}}
  roller: {on: right-seat, rigid: pin, center: [L, 0], displacement: {y: 0}}
  press:
    on: nose
    rigid: plate
    displacement: {y: -0.08 mm}
    program: [[0, 0], [0.45, 0.6], [0.55, 0.1], [0.65, 0.6], [1, 1]]

analysis: {type: phase-field, length: l, steps: 80}

probes:
  force: {reaction: y, on: nose}
