package org.quantlims.api.result;

import java.util.List;

/**
 * Values whose rows and columns are labelled by concentrations.
 *
 * @param rows the concentration of each row
 * @param columns the concentration of each column
 * @param cells the values that exist, row by row
 * @param rowMeans the mean of each row of a recovery matrix; empty for a pair matrix
 */
public record Matrix(List<Double> rows, List<Double> columns, List<Cell> cells, List<Double> rowMeans) {
    /** Copies the lists. */
    public Matrix {
        rows = List.copyOf(rows);
        columns = List.copyOf(columns);
        cells = List.copyOf(cells);
        rowMeans = List.copyOf(rowMeans);
    }

    /**
     * One value of a matrix.
     *
     * @param row its row, from 0
     * @param column its column, from 0
     * @param value the value
     * @param excluded whether Grubbs' test took it out
     */
    public record Cell(int row, int column, double value, boolean excluded) {}
}
