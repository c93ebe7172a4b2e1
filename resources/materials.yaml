# The material library. These are the values of published benchmarks, and not design data.
steel:
  values: {E: 210 GPa, nu: 0.3, Gc: 2700 J/m^2}
  source: The notched square of Miehe and others (2010), as in PhaseFieldX example 1711.
maraging-steel:
  values: {E: 190 GPa, nu: 0.3, Gc: 22.13 N/mm, density: 8000 kg/m^3}
  source: The Kalthoff-Winkler test, as in Saberi and Düster, section 4.3.
concrete:
  values: {E: 25.85 GPa, nu: 0.18, Gc: 0.095 N/mm}
  source: Winkler's L-shaped panel. Authors take Gc from 0.065 to 0.16 N/mm.
mortar:
  values: {E: 6 GPa, nu: 0.22, Gc: 2.28 N/mm}
  source: The notched plate with a hole of Ambati and others, as in the PhAST examples.
pmma:
  values: {E: 3.275 GPa, nu: 0.35, Gc: 0.315 N/mm}
  source: The three-hole beams of Ingraffea and Grigoriu, as in the fpled/MYCODE examples.
brittle-solid:
  values: {E: 32 GPa, nu: 0.2, Gc: 3 J/m^2, density: 2450 kg/m^3}
  source: The crack branching plate, as in Saberi and Düster, section 4.1.
