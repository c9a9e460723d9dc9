package regimen.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.likelihood.memory.FractionalWeights;
import regimen.likelihood.regime.MarkovChain;
import regimen.likelihood.regime.RuledRegimes;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.State;

/**
 * The model equation in terms of the graph's blocks. Each stage feeds the next: level, memory,
 * drift, ARMA, variance, noise.
 *
 * @param nu the degrees of freedom of Student noise; normal noise if absent
 * @param presample the number of leading rows that are not scored
 * @param ownHistory whether each regime runs the whole recursion with its own parameters
 * @param parts the causal steps, if a plug-in adds to the mean, the variance or the noise
 * @param past what came before the first row, unless that is zero
 */
public record Equation(
    List<Term> level,
    Optional<Memory> memory,
    List<Term> drift,
    List<Parameter> ar,
    List<Parameter> ma,
    Parameter sigma2,
    Optional<Garch> garch,
    Optional<Parameter> nu,
    int presample,
    RegimeProcess regimes,
    boolean ownHistory,
    Optional<CausalParts> parts,
    Optional<UnknownPast> past) {
  /** Made by the zoo from a model file. */
  @Internal
  public Equation {}

  /** An equation that starts from zero. */
  @Internal
  public Equation(
      List<Term> level,
      Optional<Memory> memory,
      List<Term> drift,
      List<Parameter> ar,
      List<Parameter> ma,
      Parameter sigma2,
      Optional<Garch> garch,
      Optional<Parameter> nu,
      int presample,
      RegimeProcess regimes,
      boolean ownHistory,
      Optional<CausalParts> parts) {
    this(
        level,
        memory,
        drift,
        ar,
        ma,
        sigma2,
        garch,
        nu,
        presample,
        regimes,
        ownHistory,
        parts,
        Optional.empty());
  }

  /** The same equation after an unknown past. */
  @Internal
  public Equation after(UnknownPast unknown) {
    return new Equation(
        level,
        memory,
        drift,
        ar,
        ma,
        sigma2,
        garch,
        nu,
        presample,
        regimes,
        ownHistory,
        parts,
        Optional.of(unknown));
  }

  @Internal
  @Override
  public Optional<UnknownPast> past() {
    return past;
  }

  /** The block of the unknown past's values, if they are sampled. */
  @Internal
  public Optional<Block> sampledPast() {
    return past.flatMap(UnknownPast::values);
  }

  @Internal
  public boolean integratesPast() {
    return past.isPresent() && sampledPast().isEmpty();
  }

  @Internal
  @Override
  public Optional<CausalParts> parts() {
    return parts;
  }

  /** The same equation under another process of regimes. */
  @Internal
  public Equation withRegimes(RegimeProcess other) {
    return new Equation(
        level, memory, drift, ar, ma, sigma2, garch, nu, presample, other, ownHistory, parts, past);
  }

  /** A regressor with its coefficient. */
  public record Term(Regressor regressor, Parameter coefficient) {}

  /** How the fractional filter is written and started. */
  public enum Form {
    /** (1−L)^d applied to the past, which is zero before row 1. */
    AR,
    /** (1−L)^−d inverted row by row. */
    MA,
    /** The exact likelihood of the stationary process. */
    STATIONARY
  }

  /**
   * The fractional filter.
   *
   * @param lags its truncation, {@link FractionalWeights#ALL_LAGS} for none
   * @param sampledLags a block that holds the truncation instead
   */
  public record Memory(Parameter d, Form form, int lags, Optional<Block> sampledLags) {
    @Internal
    public int lags(State state) {
      return sampledLags.isPresent() ? (int) state.get(sampledLags.get()) : lags;
    }

    boolean untruncated() {
      return lags == FractionalWeights.ALL_LAGS && sampledLags.isEmpty();
    }
  }

  /** GARCH(1,1) about the variance sigma2, or GJR if there is a leverage term. */
  public record Garch(Parameter arch, Parameter garch, Optional<Parameter> leverage) {
    public List<Parameter> parameters() {
      return Stream.concat(Stream.of(arch, garch), leverage.stream()).toList();
    }
  }

  /** The row, from zero, at which the drift's lags exist and the recursion starts. */
  public int start() {
    int start = 0;
    for (Term term : drift) {
      start = Math.max(start, term.regressor().lastLag());
    }
    return parts.isEmpty()
        ? start
        : partInputs().mapToInt(Regressor::lastLag).reduce(start, Math::max);
  }

  /** What the terms and any plug-in's parts read of the data. */
  public List<Regressor> inputs() {
    return Stream.of(terms().stream().map(Term::regressor), partInputs(), regimes.inputs().stream())
        .flatMap(some -> some)
        .toList();
  }

  private Stream<Regressor> partInputs() {
    return boundParts().stream().flatMap(part -> part.inputs().stream());
  }

  private List<BoundPart<?>> boundParts() {
    return parts.map(CausalParts::all).orElse(List.of());
  }

  /** Whether a plug-in adds a stage or the regime process, which rules out closed forms. */
  public boolean isExtended() {
    return parts.isPresent()
        || regimes instanceof RuledRegimes
        || (regimes instanceof MarkovChain chain && chain.rule() != null);
  }

  /** The level's terms, then the drift's. */
  public List<Term> terms() {
    return Stream.concat(level.stream(), drift.stream()).toList();
  }

  /** Every parameter, in the order of the stages. */
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(coefficients(level));
    memory.ifPresent(filter -> all.add(filter.d()));
    all.addAll(coefficients(drift));
    all.addAll(ar);
    all.addAll(ma);
    all.add(sigma2);
    garch.ifPresent(law -> all.addAll(law.parameters()));
    nu.ifPresent(all::add);
    boundParts().forEach(part -> all.addAll(part.parameters()));
    return all.stream().distinct().toList();
  }

  /** Whether a row's density depends on the regimes of earlier rows. */
  public boolean isPathDependent() {
    if (ownHistory) {
      return false;
    }
    if (regimes.count() > 1 && boundParts().stream().anyMatch(part -> !part.slots().isEmpty())) {
      return true;
    }
    // An unknown past ran in the regime of the first modelled row.
    if (past.isPresent()
        && (sigma2.switches()
            || anySwitches(ar)
            || anySwitches(ma)
            || memory.filter(filter -> filter.d().switches()).isPresent())) {
      return true;
    }
    boolean z = anySwitches(coefficients(level));
    boolean v = z || memory.filter(filter -> filter.d().switches()).isPresent();
    boolean u =
        v
            || anySwitches(coefficients(drift))
            || parts.filter(CausalParts::meanSwitches).isPresent();
    boolean e = u || anySwitches(ar) || anySwitches(ma);
    boolean h =
        garch.filter(law -> e || sigma2.switches() || anySwitches(law.parameters())).isPresent();
    boolean filtered = memory.filter(filter -> filter.form() == Form.MA ? v : z).isPresent();
    return filtered || (u && !ar.isEmpty()) || (e && !ma.isEmpty()) || h;
  }

  /** Whether the mean is linear, and the shocks normal with a constant variance in each regime. */
  public boolean isGaussian() {
    return garch.isEmpty() && nu.isEmpty() && parts.isEmpty();
  }

  public boolean isStationary() {
    return memory.filter(filter -> filter.form() == Form.STATIONARY).isPresent();
  }

  /**
   * Whether the MA form must be solved row by row. Untruncated, and with one d along the history,
   * it equals the AR form of a series that is zero before the recursion starts.
   */
  @Internal
  public boolean isRecursive() {
    return memory
        .filter(m -> m.form() == Form.MA && (!m.untruncated() || (m.d().switches() && !ownHistory)))
        .isPresent();
  }

  /** The first row whose z enters the memory. */
  @Internal
  public int memoryStart() {
    return memory.filter(filter -> filter.form() == Form.MA).isPresent() ? start() : 0;
  }

  @Internal
  public static List<Parameter> coefficients(List<Term> terms) {
    return terms.stream().map(Term::coefficient).toList();
  }

  @Internal
  public static boolean anySwitches(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      if (parameter.switches()) {
        return true;
      }
    }
    return false;
  }
}
