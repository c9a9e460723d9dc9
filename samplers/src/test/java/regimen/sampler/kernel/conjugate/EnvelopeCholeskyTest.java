package regimen.sampler.kernel.conjugate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class EnvelopeCholeskyTest {
  @Test
  void skippingZerosGivesTheDenseAnswer() {
    double[][] matrix = {
      {4, 1, 0, 0, 1}, {1, 3, 0, 0, 0.5}, {0, 0, 5, 2, 1}, {0, 0, 2, 6, -1}, {1, 0.5, 1, -1, 7}
    };
    EnvelopeCholesky sparse = new EnvelopeCholesky(new int[] {0, 0, 2, 2, 0});
    IntStream.range(0, 5).forEach(i -> System.arraycopy(matrix[i], 0, sparse.lower()[i], 0, i + 1));
    CholeskyDecomposition dense = new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix));
    double[] x = {1, -2, 3, 0.5, 2};
    double[] expected = dense.getSolver().solve(MatrixUtils.createRealVector(x)).toArray();

    assertThat(sparse.factor()).isTrue();
    sparse.solveLower(x);
    sparse.solveUpper(x);

    assertThat(x).containsExactly(expected, within(1e-12));
    assertThat(2 * sparse.logDeterminant())
        .isCloseTo(Math.log(dense.getDeterminant()), within(1e-12));
  }
}
