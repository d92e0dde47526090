package org.quantlims.internal.service.policy;

/** A sample and an analyte, for which a batch has one result to send. */
public record ResultKey(String sample, String analyte) {}
