package regimen.language.regression;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import regimen.language.bind.Binding;
import regimen.language.bind.Routine;
import regimen.language.differentiate.Adjoints;
import regimen.language.generate.Executable;
import regimen.language.lower.Slot;
import regimen.language.lower.Step;
import regimen.language.tree.Term;
import regimen.spec.Block;

/** The code for the scale of each group of a linear form, and for its gradient. */
public final class Scales {
  final Routine routine;
  final Slot values;
  final Executable forward;
  final Supplier<Executable> reverse;
  // The coordinates that the scales read, but for those of the variances.
  final int[] others;

  public Scales(Binding binding, LinearForm form) {
    List<Term> scales = form.groups().stream().map(LinearForm.Group::scale).toList();
    routine = new Routine(binding, scales);
    values = Slot.varying(scales.size());
    List<Step> steps = routine.definitions();
    for (int g = 0; g < scales.size(); g++) {
      steps.addAll(routine.lowering().store(form.groups().get(g).rule(), scales.get(g), values, g));
    }
    forward = Executable.of(steps);
    reverse = Suppliers.memoize(() -> Executable.of(Adjoints.of(steps)));
    List<Block> variances = form.variances();
    others =
        Block.coordinates(
            binding.blocks(scales).stream().filter(block -> !variances.contains(block)).toList());
  }
}
