package org.geofuse.internal.frames.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.geofuse.internal.frames.grid.Planes;
import org.geofuse.internal.raster.Plane;

/**
 * A change of basis after which the bands' noise is alike and independent, and their detail is sorted by strength (the
 * minimum noise fraction transform). Detail that bands share is then restored once, from all of them.
 *
 * @param forward a row for each component
 * @param backward a row for each band
 */
public record Components(double[][] forward, double[][] backward) implements Serializable {

    /** The correlation of noise between bands is trusted this far, which also keeps copies of a band apart. */
    private static final double TRUST = 0.8;

    static Components of(double[][] noise, double[][] detail) {
        int bands = noise.length;
        DMatrixRMaj steadied = new DMatrixRMaj(noise);
        CommonOps_DDRM.scale(TRUST, steadied);
        for (int b = 0; b < bands; b++) {
            steadied.set(b, b, noise[b][b] + 1e-6 * detail[b][b] + 1e-10);
        }
        DMatrixRMaj whitening = new DMatrixRMaj(bands, bands);
        List<Axis> noiseAxes = axes(steadied);
        for (int i = 0; i < bands; i++) {
            for (int b = 0; b < bands; b++) {
                whitening.set(i, b, noiseAxes.get(i).direction.get(b) / Math.sqrt(noiseAxes.get(i).variance));
            }
        }
        DMatrixRMaj half = CommonOps_DDRM.mult(whitening, new DMatrixRMaj(detail), null);
        List<Axis> detailAxes = axes(CommonOps_DDRM.multTransB(half, whitening, null));
        DMatrixRMaj forward = new DMatrixRMaj(bands, bands);
        for (int i = 0; i < bands; i++) {
            CommonOps_DDRM.insert(
                    CommonOps_DDRM.multTransA(detailAxes.get(i).direction, whitening, null), forward, i, 0);
        }
        DMatrixRMaj backward = new DMatrixRMaj(bands, bands);
        CommonOps_DDRM.invert(forward, backward);
        return new Components(rows(forward), rows(backward));
    }

    public Plane component(int index, Plane[] bands) {
        return Planes.mix(forward[index], bands);
    }

    public Plane[] bands(Plane[] components) {
        return Arrays.stream(backward).map(row -> Planes.mix(row, components)).toArray(Plane[]::new);
    }

    private record Axis(double variance, DMatrixRMaj direction) {}

    /** The eigenvectors of a symmetric matrix, from the largest eigenvalue down. */
    private static List<Axis> axes(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, true, true);
        if (!eigen.decompose(matrix)) {
            throw new IllegalStateException("no eigenvectors for " + matrix);
        }
        return IntStream.range(0, matrix.numRows)
                .mapToObj(i -> new Axis(eigen.getEigenvalue(i).real, eigen.getEigenVector(i)))
                .sorted(Comparator.comparingDouble(Axis::variance).reversed())
                .toList();
    }

    private static double[][] rows(DMatrixRMaj matrix) {
        double[][] rows = new double[matrix.numRows][];
        Arrays.setAll(rows, r -> Arrays.copyOfRange(matrix.data, r * matrix.numCols, (r + 1) * matrix.numCols));
        return rows;
    }
}
