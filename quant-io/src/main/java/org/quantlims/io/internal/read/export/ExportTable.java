package org.quantlims.io.internal.read.export;

import org.quantlims.api.source.Row;

/** A header and its rows, none of them blank. */
public record ExportTable(ExportHeader header, Iterable<Row> rows) {}
