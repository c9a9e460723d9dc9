package example;

import java.util.List;
import regimen.spec.Named;
import regimen.spec.Plugin;

/** What this jar adds. META-INF/services/regimen.spec.Plugin names this class. */
public final class ExamplePlugin implements Plugin {
  @Override
  public String name() {
    return "example";
  }

  @Override
  public List<Named> parts() {
    return List.of(
        new SmoothTransition(),
        new PoissonAutoregression(),
        new EllipticalSlice("elliptical-slice"));
  }
}
