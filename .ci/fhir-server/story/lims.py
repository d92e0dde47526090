"""The LIMS's side of the story: what its staff enter into the FHIR server, and what they read there."""

import http.client
import itertools
import json
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from urllib.parse import urlsplit

from checks import Failure, expect

ACCESSIONS = "https://lab.example/accession"
TESTS = "https://lab.example/test"
SIMULATED = {"security": [{"system": "http://terminology.hl7.org/CodeSystem/v3-ActReason", "code": "HTEST"}]}


@dataclass(frozen=True)
class Specimen:
    reference: str
    patient: str
    collected: datetime


class Lims:
    """Talks to the server directly, so that the proxy sees only Quant's requests."""

    def __init__(self, url):
        self.url = urlsplit(url)
        self.specimens = {}
        self.orders = {}
        self.numbers = itertools.count(1)

    def order(self, sample, code, status="active"):
        """Orders a test under a number of its own. A new specimen is registered first."""
        if sample not in self.specimens:
            self.specimens[sample] = self._register(sample, ACCESSIONS)
        self.orders[sample, code] = self._order(self.specimens[sample], code, status)

    def order_elsewhere(self, sample, code):
        """Orders a test on another lab's specimen, which has this name there."""
        self._order(self._register(sample, "https://other-lab.example/accession"), code, "active")

    def results(self, sample):
        """Returns a specimen's Observations by their codes, and fails if a test has two."""
        found = self.search(f"Observation?specimen={self.specimens[sample].reference}")
        codes = [result["code"]["coding"][0]["code"] for result in found]
        expect(f"the codes of the results of {sample}", sorted(codes), sorted(set(codes)))
        return dict(zip(codes, found))

    def report(self, sample):
        found = self.search(f"DiagnosticReport?specimen={self.specimens[sample].reference}")
        expect(f"the number of reports of {sample}", len(found), 1)
        return found[0]

    def versions(self, resource):
        """Returns every stored version of a resource, oldest first."""
        return self.search(reference_to(resource) + "/_history")[::-1]

    def update(self, resource):
        return self._call("PUT", reference_to(resource), resource)

    def errors_in(self, resource):
        """Returns what the server's validator calls an error. The server stores invalid resources without complaint."""
        outcome = self._call("POST", resource["resourceType"] + "/$validate", resource, allowed=(200, 412, 422))
        return [issue["diagnostics"] for issue in outcome["issue"] if issue["severity"] in ("error", "fatal")]

    def search(self, query):
        """Returns the resources of all pages."""
        found = []
        while query:
            page = self._call("GET", query)
            found += [entry["resource"] for entry in page.get("entry", [])]
            query = next((link["url"] for link in page["link"] if link["relation"] == "next"), None)
        return found

    def _register(self, sample, accessions):
        number = next(self.numbers)
        collected = datetime.fromisoformat("2026-03-02T08:00:00+01:00") + timedelta(minutes=number)
        patient = self._create(
            "Patient",
            identifier=[{"system": "https://lab.example/patient", "value": f"SIMULATED-PATIENT-{number}"}])
        reference = self._create(
            "Specimen",
            accessionIdentifier={"system": accessions, "value": sample},
            subject={"reference": patient},
            collection={"collectedDateTime": collected.isoformat()})
        return Specimen(reference, patient, collected)

    def _order(self, specimen, code, status):
        return self._create(
            "ServiceRequest",
            identifier=[{"system": "https://lab.example/order", "value": f"SIMULATED-ORDER-{next(self.numbers)}"}],
            status=status,
            intent="order",
            code={"coding": [{"system": TESTS, "code": code}]},
            subject={"reference": specimen.patient},
            specimen=[{"reference": specimen.reference}])

    def _create(self, kind, **elements):
        return reference_to(self._call("POST", kind, {"resourceType": kind, "meta": SIMULATED, **elements}))

    def _call(self, method, target, resource=None, allowed=(200, 201)):
        origin = f"http://{self.url.netloc}"
        path = target.removeprefix(origin) if target.startswith(origin) else f"{self.url.path}/{target}"
        headers = {"Content-Type": "application/fhir+json", "Accept": "application/fhir+json", "Cache-Control": "no-cache"}
        connection = http.client.HTTPConnection(self.url.netloc, timeout=120)
        try:
            connection.request(method, path, resource and json.dumps(resource, default=float), headers)
            answer = connection.getresponse()
            text = answer.read().decode()
        finally:
            connection.close()
        if answer.status not in allowed:
            raise Failure(f"the server answered {method} {target} with {answer.status}: {text}")
        # A Decimal keeps the zero of 12.40.
        return json.loads(text, parse_float=Decimal)


def reference_to(resource):
    return f"{resource['resourceType']}/{resource['id']}"
