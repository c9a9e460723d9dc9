package regimen.cli.fit;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Terminal;
import regimen.diagnostics.evidence.Evidence;
import regimen.diagnostics.evidence.EvidenceEstimator;
import regimen.diagnostics.evidence.EvidenceMethod;
import regimen.runs.FitResult;
import regimen.runs.FittedModel;

/** The flags that ask a fit for its marginal likelihood. */
@Parameters(commandDescription = "Evidence")
final class EvidenceFlags {
  private static final String ALL = "all";
  private static final String BEST = "best";

  @Parameter(
      names = "--evidence",
      description = "Estimate the log marginal likelihood, by a method that suits the model.")
  private boolean wanted;

  @Parameter(
      names = "--evidence-method NAME|all",
      description =
          "bridge, importance, gelfand-dey-75, -95 or -99, sims-waggoner-zha, laplace-metropolis,"
              + " chib-jeliazkov, or the slow stepping-stones. Implies --evidence.")
  private @Nullable String method;

  /** The flags that a {@link #word} stands for. */
  static EvidenceFlags of(Optional<String> word) {
    EvidenceFlags flags = new EvidenceFlags();
    flags.wanted = word.isPresent();
    flags.method = word.filter(name -> !name.equals(BEST)).orElse(null);
    return flags;
  }

  /** What was asked for, as a run folder keeps it. */
  Optional<String> word() {
    return Optional.ofNullable(method == null && wanted ? BEST : method);
  }

  /** What adds the evidence to a fit. A wrong name is refused now, before any sampling. */
  UnaryOperator<FitResult> estimator(int threads, Terminal terminal) {
    if (word().isEmpty()) {
      return UnaryOperator.identity();
    }
    boolean named = method != null && !method.equals(ALL);
    List<EvidenceMethod> methods =
        method == null
            ? List.of()
            : named ? List.of(EvidenceMethod.named(method)) : List.of(EvidenceMethod.values());
    return result -> {
      terminal.say("Estimating the evidence...");
      EvidenceEstimator estimator = FittedModel.of(result).evidence(threads);
      Map<String, Evidence> estimates = new LinkedHashMap<>();
      if (!named) {
        Evidence best = estimator.best();
        estimates.put(best.method(), best);
      }
      for (EvidenceMethod each : methods) {
        if (!estimates.containsKey(each.word())) {
          Evidence estimate = estimator.estimate(each);
          estimates.putIfAbsent(estimate.method(), estimate);
        }
      }
      return result.withEvidence(List.copyOf(estimates.values()));
    };
  }
}
