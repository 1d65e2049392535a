"""A program for release 0.1.0's client: python program.py URL SURROGATE_ID"""

import sys
from pathlib import Path

import swipt_client

assert not (Path(swipt_client.__file__).parent / "answers.py").exists(), "this is today's client"
lab = swipt_client.Client(sys.argv[1], progress=False, warn=False)
small = {"rates_bit": [2, 9], "amplitudes": 8, "states": 6}
built_in = "half-wave-m13dbm"

diode = lab.import_diode(b".model DET D(IS=5u RS=20 N=1.05 CJO=0.14p M=0.4 VJ=0.34 BV=2)\n")
circuit = lab.create_circuit(lab.circuit(built_in), diode={"part": diode.id})
netlist = lab.create_circuit(netlist="D1 in out SMS7630", ports={"rf": "in", "output": "out"})
assert lab.circuit(netlist.id).load_ohm == circuit.load_ohm == 1e4

matching = lab.matching(built_in, -13)
assert matching.result.return_loss_db > 20
assert lab.circuit(matching.circuit_id).matching

characterization = lab.characterization(built_in)
assert characterization.steady_state.output_v.max() > 0.8
assert characterization.predict(0, -13, 1e-5)[0] > 0.4
assert len(lab.dataset(built_in, 1e-5, samples=300).columns()["end_v"]) == 300
surrogate = lab.job(sys.argv[2])
assert surrogate.predict(0, -13)[0] > 0.4
assert surrogate.id in [job.id for job in lab.jobs("surrogate")]
curve = lab.import_dataset(b"input_dbm,power_uw\n-30,0.05\n-20,3\n-10,42\n0,78\n")

study = lab.study([built_in], [1e-5], via="circuit", **small)
regions = [
    *study.wait().regions,
    lab.region(surrogate, schemes=["state_known", "state_unknown", "baseline"], **small),
    lab.region(curve, **small),
    lab.region({"type": "linear", "efficiency": 0.5}, fading={"realizations": 4}, **small),
]
for region in regions:
    assert region["state_known"].power_w[0] > 0
    assert region["state_known"].status[1] == "infeasible"
    assert region.point("state_known", 0).distribution.shape[-1] == 8
for ending in ("csv", "mat", "png"):
    assert regions[0].download(f"region.{ending}").stat().st_size
assert study.plot().axes
