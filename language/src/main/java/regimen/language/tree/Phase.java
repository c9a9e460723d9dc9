package regimen.language.tree;

import java.util.List;

/** Rows in which the same rules hold, and those rules, each after those that it reads at lag 0. */
public record Phase(int from, int to, List<Rule> rules) {}
