"""A day of a simulated lab and its LIMS. Usage: story.py URL-OF-AN-EMPTY-SERVER NEW-FOLDER"""

import sys
from datetime import datetime
from math import ceil, floor
from pathlib import Path

import curves
from checks import Failure, expect, say
from lab import ANALYTES, Lab
from lims import TESTS, Lims, reference_to
from proxy import Proxy

EXTENSIONS = "http://hl7.org/fhir/StructureDefinition/"

TWO_TESTS = "SIMULATED-01"
ONE_TEST = "SIMULATED-02"
LOW = "SIMULATED-03"
ROUTINE = [f"SIMULATED-{number:02}" for number in range(4, 22)]
CANCELLED = "SIMULATED-25"
# These differ in one Cyrillic letter, and have the characters that mean something in a FHIR search.
ODD_NAMES = ["SIMULATED-Пр,45|2$", "SIMULATED-Кр,45|2$"]
MORNING = {
    (TWO_TESTS, "CORT"): 186_000, (TWO_TESTS, "ALDO"): 12_300,
    (ONE_TEST, "CORT"): 92_400, (ONE_TEST, "ALDO"): 20_100,
    (LOW, "CORT"): 9_100,
    **{(sample, "CORT"): 60_000 + 13_700 * index for index, sample in enumerate(ROUTINE + ODD_NAMES)},
}


class Story:
    """Each chapter is a method, whose docstring is printed as its title. They build on each other."""

    def __init__(self, url, folder):
        self.lims = Lims(url)
        self.network = Proxy(url)
        self.lab = Lab(folder, self.network.url)

    def play(self):
        chapters = [
            self.orders_and_an_export, self.two_orders, self.not_ordered, self.bound, self.odd_names, self.lost_answer,
            self.correction, self.edit_in_the_lims, self.withdrawal, self.late_order, self.cancelled_order, self.audit]
        for number, chapter in enumerate(chapters, 1):
            print(f"{number}. {chapter.__doc__}")
            chapter()

    def orders_and_an_export(self):
        """Orders come from the LIMS, and results go back."""
        for sample, code in MORNING:
            if (sample, code) != (ONE_TEST, "ALDO"):
                self.lims.order(sample, code)
        say(f"The LIMS has {len(self.lims.orders)} orders on {len(self.lims.specimens)} specimens, and gives ten to a page.")
        say("The instrument drops an export that names only the samples. `quant watch --once` takes it.")
        self.lab.export("morning", MORNING)
        self.lab.watch()

        self.expect_waiting({(ONE_TEST, "ALDO"): "not-ordered"})
        expect("whether Quant asked for a third page", self.network.further_pages >= 2, True)
        for sample in ROUTINE:
            self.expect_value(sample, "CORT", MORNING[sample, "CORT"])
            self.expect_report(sample, "final", "CORT")
        say("Each result has its order, specimen, patient and time. Its value and interval agree with an independent fit.")

    def two_orders(self):
        """One specimen has two tests, under two orders."""
        for code in "CORT", "ALDO":
            self.show(TWO_TESTS, self.expect_value(TWO_TESTS, code, MORNING[TWO_TESTS, code]))
        self.expect_report(TWO_TESTS, "final", "CORT", "ALDO")
        say("One report lists both.")

    def not_ordered(self):
        """A test that was measured but not ordered is not sent."""
        expect(f"the results of {ONE_TEST}", list(self.lims.results(ONE_TEST)), ["CORT"])
        self.expect_report(ONE_TEST, "final", "CORT")
        say(f"The LIMS has only the cortisol of {ONE_TEST}. Quant lists its aldosterone as `not-ordered`. Then it is ordered.")
        self.lims.order(ONE_TEST, "ALDO")
        self.lab.watch()

        self.expect_waiting({})
        self.expect_value(ONE_TEST, "CORT", MORNING[ONE_TEST, "CORT"])
        self.show(ONE_TEST, self.expect_value(ONE_TEST, "ALDO", MORNING[ONE_TEST, "ALDO"]))
        self.expect_report(ONE_TEST, "final", "CORT", "ALDO")

    def bound(self):
        """A peak under the lowest standard goes as a bound."""
        result = self.expect_result(LOW, "CORT", "final", version=1)
        quantity = result["valueQuantity"]
        expect("the bound", (quantity.get("comparator"), quantity["value"]), ("<", curves.STANDARDS["cortisol"][0][0]))
        expect("the bound's uncertainty", quantity.get("extension"), None)
        self.show(LOW, result)

    def odd_names(self):
        """Names in Cyrillic, and with , | and $, stay whole and apart."""
        for sample in ODD_NAMES:
            self.show(sample, self.expect_value(sample, "CORT", MORNING[sample, "CORT"]))
            self.expect_report(sample, "final", "CORT")

    def lost_answer(self):
        """The server stores a result, but its answer is lost."""
        sample = "SIMULATED-22"
        self.lims.order(sample, "CORT")
        self.lab.export("noon", {(sample, "CORT"): 205_500})
        self.network.answers_to_lose = 1
        self.lab.watch(exit_code=3)
        expect("the answers still to be lost", self.network.answers_to_lose, 0)
        self.expect_value(sample, "CORT", 205_500)
        self.expect_waiting({(sample, "CORT"): "pending"})
        say("Quant cannot know that it arrived, so it exits with 3 and keeps the message pending. The next run tries again.")
        self.lab.watch()

        self.expect_waiting({})
        self.show(sample, self.expect_value(sample, "CORT", 205_500))
        expect("the versions of the report", len(self.lims.versions(self.expect_report(sample, "final", "CORT"))), 1)
        say("There is one copy, in one version.")

    def correction(self):
        """A rerun corrects a result."""
        sample = ODD_NAMES[0]
        self.lab.export("rerun", {(sample, "CORT"): 281_000})
        self.lab.watch()

        self.expect_waiting({})
        result = self.expect_value(sample, "CORT", 281_000, "corrected", version=2)
        self.expect_report(sample, "corrected", "CORT")
        first = self.lims.versions(result)[0]
        expect("the first version", str(first["valueQuantity"]["value"]), reported("CORT", MORNING[sample, "CORT"]))
        self.show(sample, first)
        self.show(sample, result)

    def edit_in_the_lims(self):
        """A person's change in the LIMS is not overwritten."""
        result = self.lims.results(TWO_TESTS)["CORT"]
        result["status"] = "amended"
        result["valueQuantity"]["value"] = 99.9
        del result["valueQuantity"]["extension"]
        result["note"] = [{"text": "Confirmed by another method."}]
        edited = self.lims.update(result)
        say(f"A user of the LIMS changes the cortisol of {TWO_TESTS}. Then a rerun gives new values for both of its tests.")
        self.lab.export("second-rerun", {(TWO_TESTS, "CORT"): 171_000, (TWO_TESTS, "ALDO"): 14_900})
        self.lab.watch()

        self.expect_waiting({(TWO_TESTS, "CORT"): "changed-in-lims"})
        expect("the edited result", self.lims.results(TWO_TESTS)["CORT"], edited)
        self.show(TWO_TESTS, edited)
        self.show(TWO_TESTS, self.expect_value(TWO_TESTS, "ALDO", 14_900, "corrected", version=2))
        self.expect_report(TWO_TESTS, "partial", "CORT", "ALDO")
        say("Quant holds its cortisol as `changed-in-lims`. The analyst dismisses it, and the user's value stays.")
        self.lab.decide("dismiss", "changed-in-lims", "the LIMS has the confirmed value")
        self.lab.watch()

        self.expect_waiting({})
        expect("the edited result", self.lims.results(TWO_TESTS)["CORT"], edited)
        self.expect_report(TWO_TESTS, "corrected", "CORT", "ALDO")

    def withdrawal(self):
        """A result is withdrawn."""
        sample = "SIMULATED-23"
        areas = {(sample, "CORT"): 150_000, (sample, "ALDO"): 22_000}
        self.lims.order(sample, "CORT")
        self.lims.order(sample, "ALDO")
        self.lab.export("afternoon", areas)
        self.lab.watch()
        self.show(sample, self.expect_value(sample, "ALDO", 22_000))
        say("That peak turns out to be an interference. The export is dropped again, with a sheet that excludes it.")
        self.lab.exclude("afternoon", sample, "ALDO", "an interference")
        self.lab.export("afternoon", areas)
        self.lab.watch()

        self.expect_waiting({(sample, "ALDO"): "withdrawal"})
        self.expect_value(sample, "ALDO", 22_000)
        say("Quant asks first, and the analyst runs `quant outbox withdraw`.")
        self.lab.decide("withdraw", "withdrawal", "an interference")
        self.lab.watch()

        self.expect_waiting({})
        self.show(sample, self.expect_result(sample, "ALDO", "entered-in-error", version=2))
        self.expect_value(sample, "CORT", 150_000)
        self.expect_report(sample, "corrected", "CORT")
        say("The report now lists only the cortisol.")

    def late_order(self):
        """An order comes after its result."""
        sample = "SIMULATED-24"
        self.lims.order_elsewhere(sample, "CORT")
        transactions = self.network.transactions
        self.lab.export("evening", {(sample, "CORT"): 143_200})
        self.lab.watch()
        self.expect_waiting({(sample, "CORT"): "no-order"})
        expect("the number of transactions", self.network.transactions, transactions)
        say(f"Only another lab has a specimen {sample}, so Quant holds the result as `no-order`. Then the order is entered.")
        self.lims.order(sample, "CORT")
        self.lab.watch()

        self.expect_waiting({})
        self.show(sample, self.expect_value(sample, "CORT", 143_200))
        self.expect_report(sample, "final", "CORT")

    def cancelled_order(self):
        """An order was cancelled."""
        self.lims.order(CANCELLED, "CORT", status="revoked")
        self.lab.export("night", {(CANCELLED, "CORT"): 77_700})
        self.lab.watch()

        self.expect_waiting({(CANCELLED, "CORT"): "order-cancelled"})
        expect(f"the results of {CANCELLED}", self.lims.results(CANCELLED), {})
        say(f"Quant holds the result of {CANCELLED} as `order-cancelled`, and the LIMS has none.")

    def audit(self):
        """The server has nothing else, and all that it has is valid FHIR."""
        served = [order for order in self.lims.orders if order[0] != CANCELLED]
        results, reports = self.lims.search("Observation"), self.lims.search("DiagnosticReport")
        expect("the orders that have a result", sorted(result["basedOn"][0]["reference"] for result in results),
               sorted(self.lims.orders[order] for order in served))
        expect("the number of reports", len(reports), len({sample for sample, _ in served}))
        for kind in "Patient", "Specimen", "ServiceRequest":
            expect(f"the versions of each {kind}", {found["meta"]["versionId"] for found in self.lims.search(kind)}, {"1"})
        say(f"It has {len(results)} results in {len(reports)} reports. Quant changed no order, specimen or patient.")

        invalid = {**results[0], "effectiveDateTime": "2026-03-02T08:00:00"}
        expect("whether the validator refuses a time without a zone", bool(self.lims.errors_in(invalid)), True)
        versions = [version for resource in results + reports for version in self.lims.versions(resource)]
        for version in versions:
            expect(f"the errors in {version}", self.lims.errors_in(version), [])
        say(f"`$validate` finds no error in any of their {len(versions)} versions.")

    def expect_waiting(self, wanted):
        expect("what waits in the outbox", self.lab.waiting(), wanted)

    def expect_result(self, sample, code, status, version):
        """Expects one Observation, which is linked to the right order, specimen and patient."""
        results = self.lims.results(sample)
        expect(f"whether {sample} has a result for {code}", code in results, True)
        result, specimen, what = results[code], self.lims.specimens[sample], f"{sample} {code}"
        expect(f"the status and version of {what}", (result["status"], result["meta"]["versionId"]), (status, str(version)))
        expect(f"the code system of {what}", result["code"]["coding"][0]["system"], TESTS)
        expect(f"the order of {what}", references(result["basedOn"]), [self.lims.orders[sample, code]])
        expect(f"the patient of {what}", result["subject"]["reference"], specimen.patient)
        expect(f"the time of {what}", instant(result["effectiveDateTime"]), specimen.collected)
        return result

    def expect_value(self, sample, code, area, status="final", version=1):
        """Expects the value, and the standard uncertainty or the interval, that this area gives."""
        result = self.expect_result(sample, code, status, version)
        quantity, reading, what = result["valueQuantity"], curves.read(ANALYTES[code], area), f"{sample} {code}"
        expect(f"the value of {what}", (quantity.get("comparator"), str(quantity["value"])), (None, reported(code, area)))
        expect(f"the unit of {what}", (quantity["system"], quantity["code"]), ("http://unitsofmeasure.org", "ng/mL"))

        if reading.standard_uncertainty:
            found = extension(quantity, EXTENSIONS + "iso21090-uncertainty")["valueDecimal"]
            # It is half of U, which was rounded to hundredths, and is itself rounded to hundredths or finer.
            expect(f"whether the standard uncertainty of {what}, {found}, is {reading.standard_uncertainty} but for rounding",
                   abs(float(found) - reading.standard_uncertainty) <= 0.005 / 2 + 0.005, True)
        else:
            interval = extension(quantity, EXTENSIONS + "quantity-confidenceInterval")
            expect(f"the confidence of {what}", extension(interval, "confidence")["valueDecimal"], 95)
            ends = extension(interval, "interval")["valueRange"]
            expect(f"the interval of {what}, in hundredths and rounded outwards",
                   (100 * ends["low"]["value"], 100 * ends["high"]["value"]),
                   (floor(100 * (reading.value - reading.half_width)), ceil(100 * (reading.value + reading.half_width))))
        return result

    def expect_report(self, sample, status, *codes):
        """Expects one DiagnosticReport, which lists the results of these tests and is based on their orders."""
        report, results = self.lims.report(sample), self.lims.results(sample)
        expect(f"the status of the report of {sample}", report["status"], status)
        expect(f"the patient of the report of {sample}", report["subject"]["reference"], self.lims.specimens[sample].patient)
        expect(f"the results in the report of {sample}", references(report["result"]),
               sorted(reference_to(results[code]) for code in codes))
        orders = {self.lims.orders[sample, code] for code in codes}
        expect(f"the orders that the report of {sample} lacks", orders - set(references(report["basedOn"])), set())
        return report

    @staticmethod
    def show(sample, result):
        quantity = result.get("valueQuantity")
        value = f"{quantity.get('comparator', '')}{quantity['value']} {quantity['unit']}" if quantity else "no value"
        say(f"In the LIMS: {sample} {result['code']['coding'][0]['code']} {value}, {result['status']}, "
            f"version {result['meta']['versionId']}, for {result['basedOn'][0]['reference']}")


def reported(code, area):
    return f"{curves.read(ANALYTES[code], area).value:.2f}"


def references(links):
    return sorted(link["reference"] for link in links)


def instant(text):
    return datetime.fromisoformat(text.replace("Z", "+00:00"))


def extension(element, url):
    found = [candidate for candidate in element.get("extension", []) if candidate["url"] == url]
    expect(f"the number of extensions {url} in {element}", len(found), 1)
    return found[0]


if __name__ == "__main__":
    story = Story(sys.argv[1], Path(sys.argv[2]))
    try:
        story.play()
    except Failure as failure:
        sys.exit(f"FAILED: {failure}\nThe last `quant watch` said:\n{story.lab.last_output}")
    print("ok: the whole round trip, against HAPI FHIR's JPA server")
