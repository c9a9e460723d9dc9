package regimen.study;

import java.util.List;

/**
 * A summary of a study, which its folder holds as {@code name.csv}.
 *
 * @param rows cells that are each a String, an Integer or a Double; NaN marks what is undefined
 */
public record StudyTable(String name, List<String> header, List<List<Object>> rows) {}
