import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;

/** For each distinct line "solution TAB answer" of a file, prints the shortest word on each side. */
public class Peer {
  private static final Map<String, Automaton> SOLUTIONS = new HashMap<>();

  private static Automaton automaton(String text) {
    return new RegExp(text, RegExp.NONE).toAutomaton();
  }

  private static String shortestOnlyIn(Automaton has, Automaton lacks) {
    return has.minus(lacks).getShortestExample(true);
  }

  public static void main(String[] args) throws Exception {
    StringBuilder report = new StringBuilder();
    for (String line : new LinkedHashSet<>(Files.readAllLines(Path.of(args[0])))) {
      int tab = line.indexOf('\t');
      Automaton wanted = SOLUTIONS.computeIfAbsent(line.substring(0, tab), Peer::automaton);
      Automaton given = automaton(line.substring(tab + 1));
      report.append(shortestOnlyIn(given, wanted)).append(' ').append(shortestOnlyIn(wanted, given)).append('\n');
    }
    System.out.print(report);
  }
}
