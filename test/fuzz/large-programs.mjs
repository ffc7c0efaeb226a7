// Programs that are large in one way each. Every entry has its full size, and makes a program of any size.

const each = (count, make, separator = "\n") => Array.from({ length: count }, (_, i) => make(i)).join(separator);
const sumBelow = (n) => (n * (n - 1)) / 2;
const nested = (n, open, inner, close) => open.repeat(n) + inner + close.repeat(n);

/** `[size, (n) => [source, what it prints]]` */
export const LARGE = {
  "top-level functions": [
    20_000,
    (n) => [
      `let f0 (x : Int) : Int = x\n${each(n, (i) => `let f${i + 1} (x : Int) : Int = f${i} x + 1`)}\nprint (f${n} 0)`,
      n,
    ],
  ],
  "untyped top-level functions": [
    20_000,
    (n) => [
      `let f0 x = x\n${each(n, (i) => `let f${i + 1} x = if x < 0 then 0 else f${i} (x + 1)`)}\nprint (f${n} 0)`,
      n,
    ],
  ],
  "functions in one let rec": [
    5000,
    (n) => [
      `let rec ${each(n, (i) => `f${i} x = if x = 0 then ${i} else f${(i + 1) % n} (x - 1)`, "\nand ")}\nprint (f0 ${2 * n - 1})`,
      n - 1,
    ],
  ],
  "top-level statements": [
    20_000,
    (n) => [`let total = ref 0\n${each(n, (i) => `total := !total + ${i}`)}\nprint !total`, sumBelow(n)],
  ],
  "lets in one body": [
    5000,
    (n) => [`let f x0 =\n${each(n, (i) => `  let x${i + 1} = x${i} + 1 in`)}\n  x${n}\nprint (f 0)`, n],
  ],
  "lets that are all live across calls": [
    5000,
    (n) => [
      `let rec count (k : Int) : Int = if k = 0 then 0 else 1 + count (k - 1)
let f () =\n${each(n, (i) => `  let x${i} = count ${i === n - 1 ? 50_000 : 1} in`)}\n  ${each(n, (i) => `x${i}`, " + ")}
print (f ())`,
      n + 49_999,
    ],
  ],
  "list elements": [50_000, (n) => [`print (List.sum [${each(n, (i) => i, ", ")}])`, sumBelow(n)]],
  "computed list elements": [
    50_000,
    (n) => [`let f x = [${each(n, (i) => `x + ${i}`, ", ")}]\nprint (List.length (f 1))`, n],
  ],
  "array elements": [
    50_000,
    (n) => [`let a : Array(String) = [|${each(n, (i) => `"s${i}"`, ", ")}|]\nprint (Array.length a)`, n],
  ],
  "records in a list": [
    50_000,
    (n) => [
      `let rows = [\n${each(n, (i) => `  {id = ${i}, name = "n${i}"},`)}\n]\nprint (List.sum (List.map (fun r -> r.id) rows))`,
      sumBelow(n),
    ],
  ],
  "fields of a record": [
    5000,
    (n) => [`let r = {${each(n, (i) => `f${i} = ${i}`, ", ")}}\nprint ({r with f0 = 1}.f0 + (r : ?).f${n - 1})`, n],
  ],
  "members of a tagged union": [
    200,
    (n) => [
      `type T = ${each(n, (i) => `(\`t${i}, Int)`, " | ")}
let f (t : T) : Int = match t with\n${each(n, (i) => `  | (\`t${i}, x) -> x + ${i}`)}\n  end
print (f ((\`t${n - 1}, 1) : ?))`,
      n,
    ],
  ],
  "members of a recursive union of records": [
    200,
    (n) => [
      `type T = \`nil | ${each(n, (i) => `{tag : "t${i}", f${i} : Int -> Int, rest : T}`, " | ")}
let rec f (t : T) : Int = match t with\n  | \`nil -> 0\n${each(n, (i) => `  | {tag = "t${i}", f${i}, rest} -> f${i} (f rest)`)}\n  end
print (f ({tag = "t${n - 1}", f${n - 1} = fun x -> x + ${n}, rest = \`nil} : ?))`,
      n,
    ],
  ],
  overloads: [
    30,
    (n) => [
      `type F = ${each(n, (i) => `((\`t${i}, Int) -> ${i})`, " & ")}
let f : F = fun t -> match t with ${each(n, (i) => `| (\`t${i}, _) -> ${i}`, " ")} end
let g : F = ((fun t -> f t) : ?)
print (f (\`t1, 0) + g ((\`t${n - 1}, 0) : ?))`,
      n,
    ],
  ],
  "overlapping overloads": [
    30,
    (n) => [
      `let f : ${each(n, (i) => `(${i}.. -> ${i}..)`, " & ")} = ((fun x -> x) : ?)\nprint (f ${n} + f (0 : ?))`,
      n,
    ],
  ],
  "match arms": [
    10_000,
    (n) => [`let f x = match x with\n${each(n, (i) => `  | ${i} -> ${i + 1}`)}\n  end\nprint (f ${n - 1})`, n],
  ],
  "else ifs": [
    10_000,
    (n) => [`let f (x : Int) =\n${each(n, (i) => `  if x = ${i} then ${i + 1} else`)} 0\nprint (f ${n - 1})`, n],
  ],
  "operators in a chain": [
    50_000,
    (n) => [
      `let f x s = (${each(n, () => "x", " + ")}) + String.length (${each(n, () => "s", " ^ ")})\nprint (f 1 "a")`,
      2 * n,
    ],
  ],
  "conditions in a chain": [10_000, (n) => [`let f x = ${each(n, (i) => `x <> ${i}`, " && ")}\nprint (f ${n})`, true]],
  "conses and pipes in a chain": [
    10_000,
    (n) => [
      `let inc x = x + 1\nprint (List.length (${each(n, () => "1", " :: ")} :: []) ${each(n, () => "|> inc", " ")})`,
      2 * n,
    ],
  ],
  "classes in a line of descent": [
    300,
    (n) => [
      `class C0 () method m () : Int = 0 end\n${each(n, (i) => `class C${i + 1} () extends C${i}() method m () = super.m () + 1 end`)}
print ((new C${n}() : C0).m ())`,
      n,
    ],
  ],
  "levels of nested values": [
    100_000,
    (n) => [
      `type Deep = \`null | List(Deep) | {a : Deep}
type Thunks = Unit | (Thunks, Unit -> Int)
let rec deep n v = if n = 0 then v else deep (n - 2) [{a = v}]
let rec thunks n v = if n = 0 then v else thunks (n - 1) (v, fun _ -> (n : ?))
let (a, b) = (deep ${n} \`null, deep ${n} \`null)
let checked : Deep = a
print (a = b, compare a b, String.length (show checked), Json.parse (Json.stringify a) = b, snd (thunks ${n} () as (Thunks, Unit -> Int)) ())`,
      `(true, 0, ${4 * n + 5}, true, 1)`,
    ],
  ],
  "nested parentheses and lists": [990, (n) => [`print (List.length ${nested(n >> 1, "([", "1", "])")})`, 1]],
  "nested calls": [990, (n) => [`let inc x = x + 1\nprint ${nested(n, "(inc ", "0", ")")}`, n]],
  "nested functions": [
    990,
    (n) => [`let f = ${each(n, (i) => `fun x${i} ->`, " ")} x0 + 1\nprint (f ${each(n, () => "1", " ")})`, 2],
  ],
  "nested matches and tries": [
    990,
    (n) => [
      `let rec id x = x\nlet f x = ${nested(n >> 1, "match id x with | 0 -> 0 | x -> try ", "x", " with | _ -> 0 end end")}\nprint (f 1)`,
      1,
    ],
  ],
  "nested loops": [990, (n) => [nested(n, "for i = 1 to 1 do ", "print i", " done"), 1]],
  "nested types": [990, (n) => [`let x : ${nested(n, "List(", "Int -> Int", ")")} = ([] : ?)\nprint x`, "[]"]],
};

/** `[source, the start of the diagnostic's message, the exit code]` */
export const BEYOND_LIMITS = {
  "a file over 16 MB": () => [
    `print 1\n${"// padding\n".repeat(1_600_000)}`,
    "syntax error: this file is too large",
    2,
  ],
  "a million open brackets": () => ["[(".repeat(500_000), "syntax error: nesting too deep", 2],
  "functions nested 1,001 deep": () => [
    `let f = ${"fun x -> (".repeat(1001)}1${")".repeat(1001)}`,
    "syntax error: nesting too deep",
    2,
  ],
  "types nested 100,000 deep": () => [
    `type T = ${nested(100_000, "List(", "Int", ")")}`,
    "syntax error: nesting too deep",
    2,
  ],
  "endless recursion": () => ["let rec f x = 1 + f x\nprint (f 0)", "runtime error: stack overflow", 1],
  "a subtyping question that is too hard": () => {
    // The pigeonhole principle: eleven pigeons do not fit in ten holes.
    const tuple = (hole, first, second) => `(${each(11, (i) => (i === first || i === second ? hole : "Any"), ", ")})`;
    const shared = each(
      10,
      (hole) => each(10, (a) => each(10 - a, (b) => tuple(hole, a, a + b + 1), " | "), " | "),
      " | ",
    );
    return [
      `let f (x : (${each(11, () => "0..9", ", ")})) : ${shared} = x`,
      "type error: these types are too complex",
      2,
    ];
  },
};
