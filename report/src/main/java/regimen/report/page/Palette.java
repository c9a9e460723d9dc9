package regimen.report.page;

/** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
public final class Palette {
  private static final int[] COLOURS = {
    0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0xcc79a7, 0x56b4e9, 0x8a7f00, 0x666666
  };
  private static final int INK = 0x1c2430;
  private static final int GREY = 0x7b8492;

  private Palette() {}

  /** The red, green and blue bytes of one of a {@link Panel}'s colours. */
  public static int rgb(int colour) {
    return colour == Panel.INK ? INK : colour < 0 ? GREY : COLOURS[colour % COLOURS.length];
  }

  static String hex(int colour) {
    return "#%06x".formatted(rgb(colour));
  }
}
