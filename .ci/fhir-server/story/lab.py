"""The lab's side of the story: an instrument that drops simulated exports, and the quant command."""

import csv
import json
import os
import shlex
import subprocess

from checks import Failure
from curves import STANDARDS
from lims import ACCESSIONS, TESTS

ANALYTES = {"CORT": "cortisol", "ALDO": "aldosterone"}

METHOD = """\
unit: ng/mL
report: {decimals: 2}
analytes:
  aldosterone:
    uncertainty: {coverageFactor: 2, components: [{name: stock, value: 100, standard: 5}]}
"""

CONFIGURATION = """\
inbox: in
method: method.yaml
settleSeconds: 0
orders:
  type: fhir
  url: "{url}"
  accessionSystem: "{accessions}"
deliveries:
  - type: fhir
    url: "{url}"
    codeSystem: "{tests}"
    codes: {{cortisol: CORT, aldosterone: ALDO}}
    units: {{cortisol: ng/mL, aldosterone: ng/mL}}
    zone: Europe/Berlin
"""


class Lab:
    """A folder with the service's configuration, inbox, archive and state."""

    def __init__(self, folder, url):
        self.folder = folder
        self.configuration = folder / "service.yaml"
        self.last_output = ""
        (folder / "in").mkdir(parents=True)
        (folder / "method.yaml").write_text(METHOD)
        self.configuration.write_text(CONFIGURATION.format(url=url, accessions=ACCESSIONS, tests=TESTS))

    def export(self, name, areas):
        """Drops an export with the standards and these areas, which are keyed by sample and code."""
        rows = [("sample", "analyte", "role", "conc", "area")]
        for analyte in sorted({ANALYTES[code] for _, code in areas}):
            rows += [(f"STD-{conc}", analyte, "standard", conc, area) for conc, area in STANDARDS[analyte]]
        rows += [(sample, ANALYTES[code], "unknown", "", area) for (sample, code), area in areas.items()]
        self._drop(f"simulated-{name}.csv", rows)

    def exclude(self, name, sample, code, reason):
        """Drops a sheet that leaves one peak out of the export of this name."""
        self._drop(f"simulated-{name}.samples.csv", [("sample", "analyte", "exclude"), (sample, ANALYTES[code], reason)])

    def watch(self, exit_code=0):
        self.last_output = self.quant("watch", self.configuration, "--once", exit_code=exit_code).stderr

    def outbox(self):
        return json.loads(self.quant("outbox", "list", self.configuration, "--format", "json").stdout)["items"]

    def waiting(self):
        """Returns what has not gone, by sample and code: the causes of a held result, or else its message's stage."""
        codes = {analyte: code for code, analyte in ANALYTES.items()}
        return {(result["sample"], codes[result["analyte"]]): "+".join(item["causes"]) or item["stage"]
                for item in self.outbox() for result in item["results"]}

    def decide(self, decision, cause, reason):
        self.quant("outbox", decision, self.configuration, "--flag", cause, "--reason", reason)

    def quant(self, *arguments, exit_code=0):
        command = shlex.split(os.environ.get("QUANT", "./quant")) + [str(argument) for argument in arguments]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300)
        if done.returncode != exit_code:
            raise Failure(f"exit {done.returncode} from {shlex.join(command)}\n{done.stdout}{done.stderr}")
        return done

    def _drop(self, file_name, rows):
        with open(self.folder / "in" / file_name, "w", newline="") as file:
            csv.writer(file).writerows(rows)
