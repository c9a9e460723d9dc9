package regimen.runs.check;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import regimen.diagnostics.check.CheckReport;
import regimen.diagnostics.check.Finding;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** The settings at which every model is checked have the power to find these faults. */
class BrokenKernelTest {
  /** The check's first fault is the broken kernel, and no other kernel is blamed. */
  private static void assertCaught(Recipe recipe, String block, BrokenKernel kernel) {
    String culprit = kernel.word() + " on " + block;
    CheckReport report = ModelCheckTest.briefly(recipe).use(block, kernel).run();
    assertThat(report.faults())
        .extracting(Finding::subject)
        .startsWith(culprit)
        .isSubsetOf(culprit, "the whole plan");
  }

  @Test
  void theJumpThatRedrawsWithoutItsHastingsTermIsNamed() {
    assertCaught(Zoo.named("arfima").set("priors.d=uniform(0, 1)"), "d", BrokenKernel.REDRAWN_JUMP);
  }

  @Test
  void missingJacobianIsNamed() {
    assertCaught(Zoo.parse("level: [const]", "noise"), "sigma2", BrokenKernel.NO_JACOBIAN);
  }

  @Test
  void chibsSamplerAsGibbsStepUnderCarriedMemoryIsNamed() {
    assertCaught(Zoo.named("ms-arfima"), "path", BrokenKernel.CHIB_AS_GIBBS);
  }
}
