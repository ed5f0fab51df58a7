import type { Key, ReactNode } from "react";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  align?: "right";
  /** For a column of buttons, whose heading only screen readers need. */
  hideHeader?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row) => Key;
}

/** On a narrow screen each row becomes a block: the first cell as its title, the others labelled beneath it. */
export function Table<Row>({ label, columns, rows, rowKey }: TableProps<Row>): ReactNode {
  const aligned = (column: Column<Row>) => (column.align === "right" ? "md:text-right tabular-nums" : "");
  return (
    <div className="relative overflow-x-auto">
      <table aria-label={label} className="w-full text-left max-md:block">
        <thead className="border-b text-xs text-muted max-md:hidden">
          <tr>
            {columns.map((column) => (
              <th
                key={column.header}
                scope="col"
                className={`px-3 py-2 font-medium first:pl-5 last:pr-5 ${aligned(column)}`}
              >
                <span className={column.hideHeader ? "sr-only" : undefined}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y max-md:block">
          {rows.map((row) => (
            <tr key={rowKey(row)} className="max-md:block max-md:px-4 max-md:py-3">
              {columns.map((column, index) => (
                <td
                  key={column.header}
                  className={`max-md:flex max-md:items-baseline max-md:gap-3 max-md:py-0.5 max-md:has-[>div:empty]:hidden md:px-3 md:py-2.5 md:first:pl-5 md:last:pr-5 ${aligned(column)}`}
                >
                  {index > 0 && !column.hideHeader && (
                    <span className="w-24 shrink-0 text-xs text-muted md:hidden">{column.header}</span>
                  )}
                  <div className={`min-w-0 max-md:flex-1 ${column.hideHeader ? "max-md:mt-1.5" : ""}`}>
                    {column.cell(row)}
                  </div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
