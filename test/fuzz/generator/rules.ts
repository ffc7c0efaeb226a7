// The operators and library functions that programs use, as typed forms. A generic function of the program's own
// joins them once it is declared.
import { Any, arrow, Big, Bool, Digit, Float, Int, Nat, of, Text, type Type, Unit } from "./types.ts";

export interface Rule {
  /** Each `#` stands for an argument. */
  readonly form: string;
  readonly params: readonly Type[];
  readonly result: Type;
  readonly variables: readonly Type[];
  /** How many of its first arguments state their type, so that the instance does not depend on the others. */
  readonly seeds?: number;
}

const [a, b] = ["'a", "'b"].map((name) => ({ kind: "variable", name, parts: [] }));
const [list, array, option] = ["List", "Array", "Option"].map((kind) => (item: Type) => of(kind, item));
const byInt = (value: Type) => of("Map", Int, value);
const ints = of("Set", Int);

const rule = (form: string, ...types: Type[]): Rule => ({
  form: `(${form})`,
  params: types.slice(0, -1),
  result: types.at(-1),
  variables: [a, b],
});

export const RULES: Rule[] = [
  ...["# + #", "# + #", "# - #", "# * # mod 1009", "Int.bxor # #", "max # #"].map((form) => rule(form, Int, Int, Int)),
  ...["# div 3", "- #", "# + 1"].map((form) => rule(form, Int, Int)),
  rule("# mod (# + 1)", Int, Digit, Int),
  rule("100 div #", Digit, Int),
  rule("# * 4503599627370496 mod 1009", Int, Int),
  rule("Int.shl # #", Int, Digit, Int),
  rule("compare # #", list(Float), list(Float), Int),
  rule("Math.floor #", Float, Int),
  rule("1 / - #", Float, Float),
  rule("abs #", Int, Nat),
  rule("# + #", Nat, Digit, Nat),
  rule("abs # mod 10", Int, Digit),
  ...["# + #", "# - #", "# * #", "# / #"].map((form) => rule(form, Float, Float, Float)),
  ...["# + #", "# - #", "# * # mod 1000003n"].map((form) => rule(form, Big, Big, Big)),
  rule("BigInt.of_int #", Int, Big),
  ...["# < #", "# <= #", "# > #", "# = #"].map((form) => rule(form, Int, Int, Bool)),
  rule("# >= #", Float, Float, Bool),
  rule("# < #", Text, Text, Bool),
  ...["# && #", "# || #"].map((form) => rule(form, Bool, Bool, Bool)),
  rule("not #", Bool, Bool),
  ...["# = #", "# <> #"].map((form) => rule(form, a, a, Bool)),
  ...["# is Int", "# is (Function | List(Float))"].map((form) => rule(form, a, Bool)),
  rule("# ^ #", Text, Text, Text),
  rule(`"<\${#}>"`, Any, Text),
  rule("show #", a, Text),
  rule("String.length #", Text, Nat),
  rule("String.upper #", Text, Text),
  rule("print #", a, Unit),
  rule("fst #", of("tuple", a, b), a),
  rule("[#, #, #]", a, a, a, list(a)),
  rule("# @ #", list(a), list(a), list(a)),
  rule("List.range 0 #", Digit, list(Int)),
  rule("List.length #", list(a), Nat),
  rule("List.sum #", list(Int), Int),
  rule("List.rev #", list(a), list(a)),
  rule("List.take 2 #", list(a), list(a)),
  rule("List.map # #", arrow(a, b), list(a), list(b)),
  rule("# |> List.map #", list(a), arrow(a, b), list(b)),
  rule("List.map #", arrow(a, b), arrow(list(a), list(b))),
  rule("List.init 4 #", arrow(Int, a), list(a)),
  rule("List.filter # #", arrow(a, Bool), list(a), list(a)),
  rule("List.fold # # #", arrow(b, a, b), b, list(a), b),
  rule("List.iter # #", arrow(a, Unit), list(a), Unit),
  rule("List.any # #", arrow(a, Bool), list(a), Bool),
  rule("List.find # #", arrow(a, Bool), list(a), option(a)),
  rule("List.zip # #", list(a), list(b), list(of("tuple", a, b))),
  rule("List.sort compare #", list(Int), list(Int)),
  rule("List.sort # #", arrow(a, a, Int), list(a), list(a)),
  rule("List.flat_map # #", arrow(a, list(b)), list(a), list(b)),
  rule("Option.map # #", arrow(a, b), option(a), option(b)),
  rule("Array.make 2 #", a, array(a)),
  rule("Array.init 3 #", arrow(Int, a), array(a)),
  rule("Array.map # #", arrow(a, b), array(a), array(b)),
  rule("Array.fold # # #", arrow(b, a, b), b, array(a), b),
  rule("Array.to_list #", array(a), list(a)),
  rule("Array.pop #", array(a), option(a)),
  rule("Array.copy #", array(a), array(a)),
  rule("Array.length #", array(a), Nat),
  rule("Map.set # # #", Int, a, byInt(a), byInt(a)),
  rule("Map.get # #", Digit, byInt(a), option(a)),
  rule("Map.values #", byInt(a), list(a)),
  rule("Set.add # #", Int, ints, ints),
  rule("Set.has # #", Digit, ints, Bool),
];
