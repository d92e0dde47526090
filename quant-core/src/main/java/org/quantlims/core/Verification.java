package org.quantlims.core;

import java.util.List;
import org.quantlims.api.result.RunResult;

/**
 * What came of computing a record again.
 *
 * @param version the version of Quant that made the record
 * @param run the result as it was recomputed, under the rules of that version
 * @param differences how many were found; the record is verified if there are none
 * @param remarks sentences on the files beside it, on corrections since its release, and on what today's checks would add
 */
public record Verification(String version, RunResult run, long differences, List<String> remarks) {
    /** Copies the list. */
    public Verification {
        remarks = List.copyOf(remarks);
    }
}
