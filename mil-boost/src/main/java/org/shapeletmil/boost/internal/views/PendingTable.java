package org.shapeletmil.boost.internal.views;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.TrainingContext;

/**
 * A response table that has yet to see its bags. A bag that is too large to keep is read and scaled
 * whenever it is asked for, so all tables of a view are filled in one pass.
 *
 * @param scan takes each bag with its position, from any thread
 * @param table gives the table afterwards
 */
public record PendingTable(ObjIntConsumer<Instances> scan, Supplier<ResponseTable> table) {
  /** Returns a table that makes its own passes over the bags. */
  static PendingTable alone(Supplier<ResponseTable> table) {
    return new PendingTable((bag, position) -> {}, table);
  }

  /** Shows each bag to all the tables, and returns them; or none, if it was told to give up. */
  public static List<ResponseTable> fill(
      List<PendingTable> tables,
      List<Instances> bags,
      BooleanSupplier givingUp,
      TrainingContext context) {
    List<Boolean> seen =
        context
            .workers()
            .map(
                bags.size(),
                position -> {
                  if (givingUp.getAsBoolean()) {
                    return false;
                  }
                  Instances bag = bags.get(position);
                  tables.forEach(table -> table.scan().accept(bag, position));
                  return true;
                });
    return seen.contains(false)
        ? List.of()
        : tables.stream().map(table -> table.table().get()).toList();
  }
}
