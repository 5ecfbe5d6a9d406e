package org.geofuse.internal.sharpen.classical;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.engine.Method;
import org.geofuse.internal.engine.Model;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.engine.Settings;
import org.geofuse.internal.sharpen.Scene;
import org.geofuse.internal.sharpen.SharpeningMethod;
import org.geofuse.internal.sharpen.Survey;
import org.geofuse.internal.statistics.LeastSquares;

/** Chavez's substitution of the first principal component of the bands' covariance. */
final class Pca implements SharpeningMethod {

    @Override
    public Method.About about() {
        return new Method.About(
                "pca",
                "Principal components",
                "Replaces the first principal component of the bands by the panchromatic band. Good when"
                        + " that component is brightness; colours shift when it is something else, such as vegetation.",
                List.of());
    }

    @Override
    public Model<Scene> fit(Survey survey, Settings settings, Report report, Execution execution) {
        int bands = survey.bands();
        double[] axis = firstAxis(survey.moments().covarianceMatrix(0, bands));
        // An eigenvector's sign is arbitrary, and the wrong one would inject the PAN's negative.
        double sign = LeastSquares.dot(axis, survey.moments().covariances(bands, 0, bands)) < 0 ? -1 : 1;
        double[] weights = Arrays.stream(axis).map(value -> sign * value).toArray();
        return Substitution.of(survey, Intensity.of(survey, weights), weights, report);
    }

    /** The unit eigenvector of the largest eigenvalue. */
    private static double[] firstAxis(double[][] covariance) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(covariance.length, true, true);
        if (!eigen.decompose(new DMatrixRMaj(covariance))) {
            throw new FusionException("The bands have no principal components. Choose another method, such as gsa.");
        }
        int first = IntStream.range(0, covariance.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).getReal()))
                .orElseThrow();
        return Arrays.copyOf(eigen.getEigenVector(first).getData(), covariance.length);
    }
}
