package regimen.zoo.keyed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import regimen.likelihood.Observations;
import regimen.likelihood.Regressor;
import regimen.likelihood.part.MeanTerm;
import regimen.spec.Catalogue;
import regimen.zoo.Call;
import regimen.zoo.Declared;
import regimen.zoo.Setting;

/** Reads and writes the terms of the level and the drift. */
final class TermText {

  private TermText() {}

  static List<Structure.Term> level(Setting list) {
    List<Structure.Term> terms = new ArrayList<>();
    for (Setting item : list.items()) {
      if (item.text().contains("(")
          && Catalogue.current()
              .find(MeanTerm.class, item.text().substring(0, item.text().indexOf('(')))
              .isPresent()) {
        throw item.error(
            "a level term is 'const' or a plain column. Put " + item.text() + " in the drift.");
      }
      terms.add(plain(item, "mu", "beta_"));
    }
    return distinct(terms);
  }

  /** The drift's linear terms. Every function that it calls is added to {@code calls}. */
  static List<Structure.Term> drift(Setting list, List<Declared<MeanTerm.Step>> calls) {
    List<Structure.Term> terms = new ArrayList<>();
    for (Setting item : list.items()) {
      if (Call.isWritten(item)) {
        Declared<MeanTerm.Step> call = Declared.of(MeanTerm.class, item, "A drift function");
        if (call.step() == MeanTerm.LINEAR) {
          call.without("parameters that are not linear", call.names());
        }
        calls.add(call);
        terms.addAll(call.needs().linear);
      } else {
        terms.add(plain(item, "c", "gamma_"));
      }
    }
    return distinct(terms);
  }

  private static Structure.Term plain(Setting item, String constant, String prefix) {
    if (item.isText("const")) {
      return new Structure.Term(constant, Regressor.CONSTANT, item);
    }
    if (item.isText(Observations.Y) || item.isText("")) {
      throw item.error(
          "a term is 'const', another column, or in the drift a lag such as lag(y,1).");
    }
    return new Structure.Term(prefix + plainName(item.text()), Regressor.lag(item.text(), 0), item);
  }

  /** Brackets, commas and dots mark indices in parameter names and chain files. */
  static String plainName(String column) {
    return column.replaceAll("[^\\p{L}\\p{N}_]", "_");
  }

  private static List<Structure.Term> distinct(List<Structure.Term> terms) {
    Set<String> names = new HashSet<>();
    for (Structure.Term term : terms) {
      if (!names.add(term.name())) {
        throw term.source().error("the term for " + term.name() + " is given twice.");
      }
    }
    return terms;
  }
}
