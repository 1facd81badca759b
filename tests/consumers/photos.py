"""The photo diagnosis, scored on the photos of camera.py. PHOTOS and FIRST_SEED choose the seeds."""

import collections
import dataclasses
import json
import os
import random
import shutil
import sys
import tempfile

import numpy as np
from PIL import Image

from camera import draw_shot, photograph
from common import CLI, WORK, cli_json, in_parallel, must, run

MISSED = f"{WORK}/photos-missed"
MAPPINGS = {"lvds": ("jeida-18", "vesa-24", "jeida-24", "vesa-30", "jeida-30"), "vbyone": ("vbyone-24", "vbyone-30")}


@dataclasses.dataclass
class Result:
    seed: int
    module: str
    fault: str  # empty for a healthy link
    verdict: str  # black, first, tied, refused, unexplained, or wrong: the true cause is not among those named
    said: str = ""


def read_codes(file: str, bits: int) -> np.ndarray:
    samples = np.asarray(Image.open(file).convert("RGB"), np.uint16) << 8
    if bits > 8:
        # Pillow keeps one byte of a 16-bit sample. Told the wrong byte order, it keeps the other.
        low = Image.open(file)
        low.tile = [(*tile[:3], "RGB;16L") for tile in low.tile]
        samples |= np.asarray(low)
    return samples >> (16 - bits)


def simulate(module: dict, pattern: str, fault: str, file: str) -> dict:
    """The answer is empty if the module cannot have the fault."""
    status, answer, said = cli_json("simulate", module["id"], "--pattern", pattern, "-o", file,
                                    *(["--fault", fault] if fault else []))
    assert answer or (status == 2 and "is not a fault of" in said), said
    return answer


def top_bits(module: dict, fault: str, folder: str) -> np.ndarray | None:
    if not simulate(module, "noise", fault, f"{folder}/noise.bmp"):
        return None
    return np.asarray(Image.open(f"{folder}/noise.bmp")) >> 4


def draw_module(rng: random.Random, modules: list[dict]) -> dict:
    """Each kind of link is as likely as any other, however many modules have it."""
    kinds = collections.defaultdict(list)
    for module in modules:
        kinds[module["interface"], module["links"], module["bits"]].append(module)
    return rng.choice(kinds[rng.choice(sorted(kinds))])


def draw_fault(rng: random.Random, module: dict, folder: str) -> str:
    bits, lvds = module["bits"], module["interface"] == "lvds"
    lanes = ([f"{link}{lane}" for link in "OE"[:module["links"]] for lane in range(bits // 2)] if lvds
             else [f"L{lane}" for lane in range(module["links"])])
    healthy = top_bits(module, "", folder)
    while True:
        fault = rng.choice([
            f"mapping={rng.choice(MAPPINGS['lvds' if lvds else 'vbyone'])}",
            f"stuck={rng.choice('RGB')}{rng.randrange(bits - 4, bits)}:{rng.randrange(2)}",
            "swap=" + ":".join(sorted(rng.sample(lanes, 2), key=lanes.index)),
            f"open={rng.choice(lanes)}", f"invert={rng.choice(lanes)}",
            f"swap-colours={rng.choice(['R:B', 'R:G', 'G:B'])}",
            f"shift={rng.choice([-1, 1]) * round(2 ** rng.uniform(3, 8))}",
            f"sections={rng.choice([2, 4, 8])}", "mirror", "swap-links", "single-link", "reverse-lanes"])
        faulty = top_bits(module, fault, folder)
        if faulty is not None and (faulty != healthy).any():
            return fault


def is_cause(named: list[str], fault: str) -> bool:
    """A shift may be off by a quarter: it is measured against the edge of the glass, not counted."""
    if len(named) == 1 and named[0].startswith("shift=") and fault.startswith("shift="):
        return abs(int(named[0][6:]) / int(fault[6:]) - 1) <= .25
    return named == ([fault] if fault else [])


def judge(module: str, photo: str, fault: str) -> tuple[str, str]:
    done = run(CLI, "diagnose", module, "--photo", photo, "--json", text=True)
    assert done.returncode in (0, 1, 2), f"{photo}: status {done.returncode}: {done.stderr}"
    if done.returncode == 2:
        return "refused", done.stderr.strip()
    answer = json.loads(done.stdout)
    named = [cause["faults"] for cause in answer["causes"][:max(answer["tied"], 1)]]
    said = f"{answer['outcome']} {named}: {answer['message']}"
    if answer["outcome"] not in ("healthy", "faulty"):
        return "unexplained", said
    right = [is_cause(faults, fault) for faults in named]
    return "first" if right[0] else "tied" if any(right) else "wrong", said


def trial(job: tuple[int, list[dict]]) -> Result:
    seed, modules = job
    rng = random.Random(seed)
    module = draw_module(rng, modules)
    with tempfile.TemporaryDirectory(dir=WORK) as folder:
        fault = draw_fault(rng, module, folder) if seed % 4 else ""
        if not simulate(module, "photo-card", fault, f"{folder}/glass.png")["picture"]:
            return Result(seed, module["id"], fault, "black")
        codes = read_codes(f"{folder}/glass.png", module["bits"])
        photo = photograph(codes, module["bits"], draw_shot(seed), f"{folder}/{seed}")
        result = Result(seed, module["id"], fault, *judge(module["id"], photo, fault))
        if result.verdict != "first":
            shutil.copy(photo, MISSED)
    return result


def tally(results: list[Result]) -> bool:
    with open(f"{WORK}/photos.txt", "w") as log:
        log.writelines(f"seed {r.seed} {r.module} {r.fault or 'healthy'}: {r.verdict}\n"
                       f"  {r.said}\n  {draw_shot(r.seed)}\n"
                       for r in results if r.verdict not in ("first", "black"))
    faulty = collections.Counter(r.verdict for r in results if r.fault)
    healthy = collections.Counter(r.verdict for r in results if not r.fault)
    black = faulty.pop("black", 0)
    first, tied = (count / max(faulty.total(), 1) for count in (faulty["first"], faulty["first"] + faulty["tied"]))
    accused = healthy["wrong"] + healthy["tied"]
    print(f"photos: of {faulty.total()} faults, {first:.1%} have the true cause first and {tied:.1%} among the tied; "
          f"{faulty['refused']} are refused, {faulty['unexplained']} unexplained, "
          f"and {faulty['wrong']} get a confident wrong cause; {black} more leave the glass black")
    print(f"photos: of {healthy.total()} healthy links, {accused} are accused, {healthy['refused']} refused "
          f"and {healthy['unexplained']} unexplained")
    return faulty["first"] >= .95 * faulty.total() and accused == 0


if __name__ == "__main__":
    shutil.rmtree(MISSED, ignore_errors=True)
    os.makedirs(MISSED)
    start, count = int(os.environ.get("FIRST_SEED", 0)), int(os.environ.get("PHOTOS", 200))
    library = [module for module in json.loads(must(CLI, "list", "--json"))["panels"]
               if module["interface"] in ("lvds", "v-by-one")]
    sys.exit(0 if tally(in_parallel(trial, [(seed, library) for seed in range(start, start + count)])) else 1)
