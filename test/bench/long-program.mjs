// A program of any length, for timing the compiler. It repeats a chapter of ordinary code, typed and untyped, with new
// names and types each time. Every chapter runs, and is fed by the one before, so none of it can be dropped.

const chapter = (n) => `// Chapter ${n}: an order, its charges and an account.
type Item${n} = {name : String, count : Int, shelf${n} : Int}
type Charge${n} = (\`flat${n}, Int) | (\`each${n}, Int, Item${n}) | \`waived

class Account${n} (owner : String, mutable balance : Int)
  method pay (amount : Int) : Unit = self.balance <- self.balance + amount
  method summary () : String = "\${self.owner} owes \${self.balance}"
end

let item${n} (count : Int) : Item${n} = {name = "item ${n}", count, shelf${n} = count mod 7}

let cost${n} (charge : Charge${n}) : Int =
  match charge with
  | (\`flat${n}, amount) -> amount
  | (\`each${n}, amount, item) -> amount * item.count + item.shelf${n}
  | \`waived -> 0
  end

let rec total${n} (charges : List(Charge${n})) : Int =
  match charges with
  | [] -> 0
  | charge :: rest -> cost${n} charge + total${n} rest
  end

let charge${n} count =
  if count mod 5 = 0 then \`waived
  else if count > ${n % 9} then (\`each${n}, ${n + 2}, item${n} count)
  else (\`flat${n}, count)

let settle${n} (seed : Int) : Int =
  let account = new Account${n}("customer ${n}", seed) in
  let charges = List.range 0 (seed mod 10 + 2) |> List.map (fun count -> charge${n} count) in
  for month = 1 to 3 do
    account.pay (total${n} charges div month)
  done;
  (account.balance + String.length (account.summary ())) mod 1000

let result${n} : Int = settle${n} ${n === 0 ? 1 : `result${n - 1}`}


`;

const CHAPTER_LINES = chapter(0).split("\n").length - 1;

/** At least `lines` long, and less than a chapter longer. */
export function longProgram(lines) {
  const count = Math.ceil(lines / CHAPTER_LINES);
  return `${Array.from({ length: count }, (_, n) => chapter(n)).join("")}print result${count - 1}\n`;
}
