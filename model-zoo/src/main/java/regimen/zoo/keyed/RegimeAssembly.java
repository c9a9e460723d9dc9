package regimen.zoo.keyed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import regimen.likelihood.Observations;
import regimen.likelihood.Parameter;
import regimen.likelihood.RegimeProcess;
import regimen.likelihood.regime.BreakDates;
import regimen.likelihood.regime.ChibDates;
import regimen.likelihood.regime.MarkovChain;
import regimen.likelihood.regime.RuledRegimes;
import regimen.likelihood.regime.SampledDates;
import regimen.likelihood.regime.ThresholdPrior;
import regimen.likelihood.regime.Thresholds;
import regimen.likelihood.regime.UniformDates;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Interval;
import regimen.spec.ModelBuilder;
import regimen.spec.Prior;
import regimen.spec.RegimeLabels;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.Fixed;
import regimen.zoo.PriorBook;
import regimen.zoo.Setting;

/** Adds a regime process to a graph: its blocks, their priors, and the regimes' labels. */
record RegimeAssembly(
    RegimeRule rule,
    Structure structure,
    ModelBuilder graph,
    PriorBook book,
    Map<String, Parameter> parameters) {

  RegimeProcess build(Observations data, DefaultPriors defaults) {
    int rows = data.size() - structure.unscoredRows();
    return switch (rule.type()) {
      case THRESHOLD -> thresholds(data, rows, defaults);
      case MARKOV -> markov(rows);
      case CHANGEPOINT -> breaks(rows, defaults);
      case ADDED -> added(data, rows, defaults);
    };
  }

  private RegimeProcess added(Observations data, int rows, DefaultPriors defaults) {
    for (String name : rule.blockNames()) {
      Block block = graph.scalar(name);
      book.assign(block, name, EquationLimits.allowed(name, structure), () -> defaults.of(name));
      parameters.put(name, Parameter.shared(block));
    }
    Function<String, Parameter> named = name -> Objects.requireNonNull(parameters.get(name));
    if (rule.observed().isPresent()) {
      label(List.of(), Optional.empty(), false);
      return new RuledRegimes(
          rule.observed().get().bind(named), rule.count(), data, structure.unscoredRows());
    }
    MarkovChain chain =
        new MarkovChain(
            graph.path("path", rows), rule.count(), rule.latent().orElseThrow().bind(named));
    graph.prior(chain.prior());
    rule.order().ifPresent(family -> graph.constrain(Constraint.increasing(blocks(family))));
    label(List.of(), Optional.of(chain.path()), false);
    return chain;
  }

  private RegimeProcess thresholds(Observations data, int rows, DefaultPriors defaults) {
    List<Block> cuts = rule.blockNames().stream().map(graph::scalar).toList();
    List<Distribution> laws = new ArrayList<>();
    for (Block cut : cuts) {
      Distribution law = book.law(cut, cut.name(), Interval.REAL, () -> defaults.of("r"));
      if (law.isDiscrete()) {
        throw book.given(cut.name()).orElseThrow().error(cut + " needs a continuous prior.");
      }
      if (law instanceof Fixed) {
        graph.prior(cut, law);
      }
      laws.add(law);
    }
    Block delay = graph.integer("delay");
    int[] delays = rule.delays().stream().mapToInt(Integer::intValue).toArray();
    graph.prior(
        delay, delays.length == 1 ? Distributions.fixed(delays[0]) : Distributions.choice(delays));
    Thresholds process =
        new Thresholds(
            cuts, rule.variable().text(), delay, rule.delays(), data, structure.unscoredRows());
    int minRows = rule.shareOf(rows);
    graph.prior(rule.source().attempt(() -> new ThresholdPrior(process, laws, minRows)));
    label(List.of(), Optional.empty(), false);
    return process;
  }

  private RegimeProcess markov(int rows) {
    int count = rule.count();
    List<Block> transitions =
        rule.blockNames().stream().map(name -> graph.simplex(name, count)).toList();
    Set<Double> diagonal = new HashSet<>();
    Set<Double> others = new HashSet<>();
    int freeRows = 0;
    for (int i = 0; i < count; i++) {
      int row = i;
      Block block = transitions.get(row);
      double[] numbers = book.assignRow(block, DefaultPriors.transitionWeights(row, count));
      for (int j = 0; j < count; j++) {
        (j == row ? diagonal : others).add(numbers[j]);
      }
      if (book.given(block.name()).filter(Setting::isList).isEmpty()) {
        freeRows++;
        graph.derive("duration[" + (row + 1) + "]", state -> 1 / (1 - state.get(block, row)));
      }
    }
    MarkovChain chain = new MarkovChain(graph.path("path", rows), transitions);
    graph.prior(chain.prior());
    rule.order().ifPresent(family -> graph.constrain(Constraint.increasing(blocks(family))));
    boolean exchangeable =
        rule.order().isEmpty()
            && (freeRows == 0 || freeRows == count)
            && diagonal.size() == 1
            && others.size() == 1
            && rule.switching().stream().allMatch(family -> book.areAlike(blocks(family)));
    label(transitions, Optional.of(chain.path()), exchangeable);
    return chain;
  }

  private Block count() {
    Block count = graph.integer(RegimeRule.COUNT);
    int[] usual = IntStream.rangeClosed(1, RegimeRule.DEFAULT_MOST).toArray();
    book.assign(count, count.name(), Interval.REAL, () -> Distributions.choice(usual));
    return count;
  }

  private RegimeProcess breaks(int rows, DefaultPriors defaults) {
    Optional<Block> count = rule.sampled() ? Optional.of(count()) : Optional.empty();
    List<Block> blocks =
        Structure.indexed("break", rule.count() - 1).stream().map(graph::integer).toList();
    Map<Block, Distribution> given = new HashMap<>();
    Map<Block, Fixed> fixed = new HashMap<>();
    for (Block date : blocks) {
      Setting setting = book.given(date.name()).orElse(null);
      if (setting == null) {
        continue;
      }
      Distribution law = book.law(date, date.name(), Interval.REAL, () -> defaults.of("break"));
      given.put(date, law);
      if (law instanceof Fixed point) {
        fixed.put(date, point);
        setting.attempt(() -> graph.prior(date, point));
      } else if (rule.chib() || !law.isDiscrete()) {
        throw setting.error(
            date + " takes a row number or, with 'dates: uniform', a law on whole numbers.");
      }
    }
    List<Block> stay =
        Structure.indexed("stay", rule.chib() ? blocks.size() : 0).stream()
            .map(graph::scalar)
            .toList();
    stay.forEach(
        block -> book.assign(block, block.name(), Interval.UNIT, () -> defaults.of("stay")));
    BreakDates dates = new BreakDates(blocks, structure.unscoredRows(), rows);
    Supplier<Prior> prior =
        () ->
            count.isPresent()
                ? new SampledDates(count.get(), dates, rule.minDuration(), stay, given)
                : rule.chib()
                    ? new ChibDates(dates, rule.minDuration(), stay, fixed)
                    : new UniformDates(dates, rule.minDuration(), given);
    graph.prior(rule.source().attempt(prior));
    label(List.of(), Optional.empty(), false);
    return dates;
  }

  private void label(List<Block> transitions, Optional<Block> path, boolean exchangeable) {
    List<List<Block>> switching = rule.switching().stream().map(this::blocks).toList();
    List<Block> ordered = rule.order().map(this::blocks).orElse(List.of());
    graph.regimes(
        new RegimeLabels(rule.count(), switching, transitions, path, ordered, exchangeable));
  }

  private List<Block> blocks(String family) {
    return Objects.requireNonNull(parameters.get(family)).blocks();
  }
}
