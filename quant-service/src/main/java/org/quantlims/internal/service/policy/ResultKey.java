package org.quantlims.internal.service.policy;

import org.quantlims.api.result.Result;

/** A sample and an analyte, for which a batch has one result to send. */
public record ResultKey(String sample, String analyte) {
    public static ResultKey of(Result result) {
        return new ResultKey(result.sample(), result.analyte());
    }
}
