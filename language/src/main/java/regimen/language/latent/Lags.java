package regimen.language.latent;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import regimen.language.analyse.Analysis;
import regimen.language.tree.Bounds;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/** The series that depend on some latent ones, and the lags at which they do. Immutable. */
public final class Lags {
  private static final Interval CARRIED = Interval.POSITIVE;
  private static final Interval OWN_ROW = new Interval(0, 0);

  private final Analysis analysis;
  private final Set<Variable> sources;
  private final Map<Variable, Interval> lags = new HashMap<>();

  /** Follows some series through the stages of some definitions. */
  public Lags(Analysis analysis, List<Stage> stages, Collection<Variable> sources) {
    this.analysis = analysis;
    this.sources = Set.copyOf(sources);
    sources.forEach(series -> lags.put(series, OWN_ROW));
    stages.forEach(this::follow);
  }

  private void follow(Stage stage) {
    Set<Variable> members = stage.rules().stream().map(Rule::variable).collect(Collectors.toSet());
    boolean recursive =
        stage.rules().stream()
            .anyMatch(
                rule ->
                    rule.value()
                        .has(
                            t -> t instanceof Term.Read read && members.contains(read.variable())));
    for (Rule rule : stage.rules()) {
      Interval own = of(rule).orElse(null);
      if (own != null && recursive) {
        members.forEach(member -> lags.put(member, CARRIED));
      } else if (own != null) {
        lags.merge(rule.variable(), own, Bounds::hull);
      }
    }
  }

  /** Bounds on the lags of the latent rows that a rule is about or reads, if there are any. */
  public Optional<Interval> of(Rule rule) {
    Bounds bounds = analysis.bounds(rule);
    List<Interval> all =
        new ArrayList<>(sources.contains(rule.variable()) ? List.of(OWN_ROW) : List.of());
    rule.forEachRead(
        read -> {
          Interval inner = lags.get(read.variable());
          if (inner != null) {
            Interval lag = read instanceof Term.Lagged lagged ? bounds.of(lagged.lag()) : CARRIED;
            all.add(new Interval(inner.lower() + lag.lower(), inner.upper() + lag.upper()));
          }
        });
    return all.stream().reduce(Bounds::hull);
  }

  /** Whether a variable is one of the latent series, or is derived from one. */
  public boolean covers(Variable variable) {
    return lags.containsKey(variable);
  }

  /** Whether a term reads the latent series, directly or not. */
  public boolean isIn(Term term) {
    return term.has(part -> part instanceof Term.Read read && covers(read.variable()));
  }
}
