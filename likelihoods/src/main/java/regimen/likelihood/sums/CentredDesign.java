package regimen.likelihood.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import regimen.likelihood.Equation;
import regimen.likelihood.memory.FilteredSeries;
import regimen.likelihood.step.Design;

/**
 * A design prepared for whole-series work and shared by all chains: y less its mean where a
 * constant can absorb that, and the fixed series filtered once for interpolation in d.
 *
 * @param origin the coefficients, one for each term, that the centred response is measured from
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CentredDesign(
    Design design, double[] origin, double[] response, List<FilteredSeries> filtered) {

  public static CentredDesign of(Design design) {
    Equation equation = design.equation();
    List<Equation.Term> terms = equation.terms();
    double[] origin = new double[terms.size()];
    double[] response = design.y().clone();
    int reach = equation.memory().isPresent() ? equation.level().size() : terms.size();
    for (int i = 0; i < reach; i++) {
      if (terms.get(i).regressor().isConstant()) {
        double mean = Arrays.stream(response).average().orElse(0);
        origin[i] = mean;
        Arrays.setAll(response, t -> response[t] - mean);
        break;
      }
    }
    List<FilteredSeries> filtered = new ArrayList<>();
    Equation.Memory memory = equation.memory().orElse(null);
    if (memory != null && memory.sampledLags().isEmpty() && !equation.isRecursive()) {
      for (int i = 0; i <= equation.level().size(); i++) {
        double[] series = (i < equation.level().size() ? design.columns()[i] : response).clone();
        Arrays.fill(series, 0, equation.memoryStart(), 0);
        filtered.add(new FilteredSeries(series, memory.lags()));
      }
    }
    return new CentredDesign(design, origin, response, filtered);
  }

  /** The series that enter the memory: the level's regressors, then the centred response. */
  double[] input(int i) {
    return i < design.equation().level().size() ? design.columns()[i] : response;
  }

  boolean isInterpolated() {
    return !filtered.isEmpty();
  }

  FilteredSeries filtered(int input) {
    return filtered.get(input);
  }
}
