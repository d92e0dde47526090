package org.quantlims.core.internal.validation;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Provenance;

/** Recognises a run that is given again under another name, sheet or method. Counted twice, it would make the method look more precise. */
final class RunIdentity {
    private RunIdentity() {}

    /** Returns a hash of all responses, and that of each file with QCs. Two runs that share any of them are the same run. */
    static List<String> hashes(Provenance run) {
        Hasher responses = Hashing.sha256().newHasher();
        run.rows().stream()
                .map(Provenance.Use::peak)
                .flatMap(peak -> Stream.of(peak.area(), peak.height()))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .forEach(responses::putDouble);
        Set<String> withQcs = run.rows().stream()
                .map(Provenance.Use::peak)
                .filter(peak -> peak.role() == Role.QC)
                .map(Peak::file)
                .collect(Collectors.toSet());
        return Stream.concat(
                        Stream.of(responses.hash().toString()),
                        run.inputs().stream()
                                .filter(input -> withQcs.contains(input.name()))
                                .map(InputFile::sha256))
                .toList();
    }
}
