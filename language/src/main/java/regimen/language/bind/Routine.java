package regimen.language.bind;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import regimen.language.analyse.Analysis;
import regimen.language.generate.Executable;
import regimen.language.lower.Lowering;
import regimen.language.lower.Slot;
import regimen.language.lower.Step;
import regimen.language.lower.Workspace;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.spec.State;

/**
 * Code for some terms of a model. It is built by one thread; then each runs it in its own frame.
 */
public final class Routine {
  private final Lowering lowering;
  private final List<Stage> stages;
  private final List<Parameters.Place> places;
  private final List<Slot> slots;

  public Routine(Binding binding, List<Term> terms) {
    Analysis analysis = binding.analysis();
    lowering = new Lowering(analysis, binding.memories());
    stages = analysis.stagesFor(terms, analysis.fast());
    places = binding.blocks(terms).stream().map(binding.parameters()::place).toList();
    slots = places.stream().map(place -> lowering.slot(place.variable())).toList();
  }

  public Lowering lowering() {
    return lowering;
  }

  /** The stages that compute what the terms read. */
  public List<Stage> stages() {
    return stages;
  }

  /** Steps that compute all that the terms read, to which more can be added. */
  public List<Step> definitions() {
    return new ArrayList<>(lowering.define(stages));
  }

  public Frame newFrame() {
    return new Frame();
  }

  /** One thread's arrays. */
  public final class Frame {
    private final Workspace workspace = new Workspace();
    private final IdentityHashMap<Executable, Runnable> bound = new IdentityHashMap<>();
    private final double[][] values = slots.stream().map(workspace::array).toArray(double[][]::new);
    private final double[][] adjoints =
        slots.stream().map(slot -> workspace.array(slot.adjoint())).toArray(double[][]::new);

    /** Takes the parameters' values, by their coordinates in a state. */
    public void load(IntToDoubleFunction coordinates) {
      for (int b = 0; b < values.length; b++) {
        Parameters.Place place = places.get(b);
        for (int i = 0; i < place.block().size(); i++) {
          values[b][place.cell() + i] = coordinates.applyAsDouble(place.block().coordinate(i));
        }
      }
    }

    /** Whether it has this state's values already. */
    boolean holds(State state) {
      for (int b = 0; b < values.length; b++) {
        Parameters.Place place = places.get(b);
        for (int i = 0; i < place.block().size(); i++) {
          if (values[b][place.cell() + i] != state.get(place.block(), i)) {
            return false;
          }
        }
      }
      return true;
    }

    public void run(Executable executable) {
      bound.computeIfAbsent(executable, key -> key.in(workspace)).run();
    }

    public double[] array(Slot slot) {
      return workspace.array(slot);
    }

    /** After reversed steps: moves the parameters' adjoints into a gradient. */
    public void addAdjoints(double[] gradient) {
      for (int b = 0; b < adjoints.length; b++) {
        Parameters.Place place = places.get(b);
        for (int i = 0; i < place.block().size(); i++) {
          gradient[place.block().coordinate(i)] += adjoints[b][place.cell() + i];
          adjoints[b][place.cell() + i] = 0;
        }
      }
    }
  }
}
