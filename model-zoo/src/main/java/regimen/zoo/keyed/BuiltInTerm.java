package regimen.zoo.keyed;

import java.util.Locale;
import regimen.likelihood.Regressor;
import regimen.likelihood.part.Declaration;
import regimen.likelihood.part.MeanTerm;
import regimen.spec.ModelException;

/** The built-in functions of the drift. Both are linear. */
public enum BuiltInTerm implements MeanTerm {
  HAR,
  LAG;

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Step declare(Declaration part) {
    if (this == HAR) {
      for (int i = 0; i < Math.max(1, part.arguments()); i++) {
        int window = part.whole(i, "A HAR window", 1, Structure.MAX_LAGS);
        part.linear("har" + window, Regressor.har(window));
      }
      return LINEAR;
    }
    int last = part.arguments() - 1;
    String column = part.text(0, Math.max(last, 0), "A column");
    if (column.isEmpty()) {
      throw new ModelException("a lag should read lag(column, rows).");
    }
    int lag = part.whole(last, "A lag", 1, Structure.MAX_LAGS);
    part.linear("gamma_" + TermText.plainName(column) + "_lag" + lag, Regressor.lag(column, lag));
    return LINEAR;
  }
}
