(* The proved checker as a program: PROGRAM GRAPH.dimacs CERTIFICATE, with - for standard input.
   It prints one line, and exits with 0 (valid), 1 (invalid) or 2 (no verdict).

   Only the last three sections are trusted. The theorems hold for any reader of steps, and every
   number that the reader gives is checked there. So a fault in the reading of JSON cannot make a
   wrong answer pass. *)

exception Invalid of string
exception Unusable of string

let require holds otherwise = if not holds then raise (Invalid otherwise)

(** The certificate's bytes *)

let channel = ref stdin
let buffer = Bytes.create 65536
let position = ref 0
let filled = ref 0
let exhausted = ref false
let line = ref 0

(* The end of the file reads as an endless run of line feeds. *)
let[@inline never] refill () =
  position := 0;
  filled := if !exhausted then 0 else input !channel buffer 0 (Bytes.length buffer);
  exhausted := !filled = 0;
  if !exhausted then '\n' else Bytes.get buffer 0

let[@inline] peek () = if !position < !filled then Bytes.get buffer !position else refill ()
let[@inline] skip () = incr position
let take () = let c = peek () in skip (); c

let rec skip_spaces () =
  match peek () with ' ' | '\t' | '\r' -> skip (); skip_spaces () | c -> c

(* The next byte that is no space. *)
let[@inline] token () = let c = peek () in if c > ' ' then c else skip_spaces ()

(** JSON, read as the type that each key calls for *)

let malformed = "not a JSON object of the expected form: cut short, or not a certificate"
let[@inline] accept c = token () = c && (skip (); true)
let expect c = require (accept c) malformed
let literal word = String.iter (fun c -> require (take () = c) malformed) word
let[@inline] is_digit c = '0' <= c && c <= '9'

(* A number that is too large for the machine reads as the largest: no vertex, and no literal. *)
let rec digits n =
  let c = peek () in
  if not (is_digit c) then n
  else
    let d = Char.code c - Char.code '0' in
    skip ();
    digits (if n < max_int / 10 || n <= (max_int - d) / 10 then (10 * n) + d else max_int)

(* A fraction, or a digit after a leading 0, is refused by the caller, which expects a delimiter. *)
let number () =
  require (is_digit (token ())) "expected whole numbers from 0";
  if accept '0' then 0 else digits 0

let long_number () =
  let rec more count n =
    if not (is_digit (peek ())) then n
    else (
      require (count < 100) "a number has more than 100 digits";
      more (count + 1) (Checker.append_digit n (Char.code (take ()) - Char.code '0')))
  in
  require (is_digit (token ())) "expected whole numbers from 0";
  if accept '0' then Checker.N0 else more 0 Checker.N0

let rec items closing item earlier =
  let listed = item () :: earlier in
  if accept ',' then items closing item listed else (expect closing; List.rev listed)

let sequence opening closing item =
  expect opening;
  if accept closing then [] else items closing item []

let list_of item () = sequence '[' ']' item

(* Every string that matters is short and in ASCII. *)
let text () =
  let read = Buffer.create 16 in
  let escaped () =
    match take () with
    | ('"' | '\\' | '/') as c -> c
    | 'b' | 'f' | 'n' | 'r' | 't' -> '?'
    | 'u' -> (
        let hex = String.init 4 (fun _ -> take ()) in
        match int_of_string_opt ("0x" ^ hex) with
        | Some code when not (String.contains hex '_') -> if code < 128 then Char.chr code else '?'
        | _ -> raise (Invalid malformed))
    | _ -> raise (Invalid malformed)
  in
  expect '"';
  while peek () <> '"' do
    let c = take () in
    require (c >= ' ' && Buffer.length read < 1000) malformed;
    Buffer.add_char read (if c = '\\' then escaped () else c)
  done;
  skip ();
  Buffer.contents read

type value =
  | Number of int
  | Numbers of int list
  | Lists of int list list
  | Groups of int list list list
  | Long of Checker.n
  | Longs of Checker.n list
  | Text of string
  | Flag of bool
  | Null

let numbers = list_of number
let byte_order_mark = "\xef\xbb\xbf"

(* One line: its keys with their values. *)
let record value_of =
  let seen = ref [] in
  let field () =
    let key = text () in
    require (not (List.exists (String.equal key) !seen)) "a key is repeated";
    seen := key :: !seen;
    expect ':';
    (key, value_of key)
  in
  incr line;
  if peek () = byte_order_mark.[0] then literal byte_order_mark;
  require (not !exhausted) "cut short: the file ends before the proof does";
  let fields = sequence '{' '}' field in
  expect '\n';
  fields

let rec find key = function
  | [] -> None
  | (name, value) :: rest -> if String.equal name key then Some value else find key rest

(** The header *)

let header_value = function
  | "format" | "sha256" -> Text (text ())
  | "weights" -> if token () = 'n' then (literal "null"; Null) else Text (text ())
  | "vertices" | "edges" | "colours" -> Number (number ())
  | "clique" | "answer" | "colouring" -> Numbers (numbers ())
  | "independent" ->
      let flag = token () = 't' in
      literal (string_of_bool flag);
      Flag flag
  | "version" ->
      let version = number () in
      if version <= 4 then Number version
      else raise (Unusable (Printf.sprintf "certificate format %d needs a later release" version))
  | _ -> raise (Invalid "this is not a certificate: the header has an unknown key")

type claim =
  | Heaviest of { independent : bool; clique : int list; answer : int list }
  | Colours of { colours : int; colouring : int list option }

let read_header () =
  let fields = record header_value in
  let field key = find key fields in
  require (field "format" = Some (Text "cliquebound-certificate")) "this is not a certificate";
  let independent = field "independent" = Some (Flag true) in
  let optional key = match field key with Some (Numbers l) -> Some l | _ -> None in
  match (field "version", field "vertices", optional "clique", field "colours") with
  | Some (Number version), Some (Number order), Some clique, None when version >= 1 ->
      require (version >= 3 || not independent) "an independent set needs format 3";
      let answer = Option.value (optional "answer") ~default:clique in
      (version, order, Heaviest { independent; clique; answer })
  | Some (Number version), Some (Number order), None, Some (Number colours) ->
      require (version >= 4) "a proof about colourings needs format 4";
      require (colours <= order) "no graph needs more colours than it has vertices";
      (version, order, Colours { colours; colouring = optional "colouring" })
  | _ -> raise (Invalid "the header needs its version, its vertices, and a clique or else colours")

(** Steps *)

let misplaced = "the step has a key that does not belong to it"

let step_value = function
  | "end" | "take" | "bound" | "unit" | "apex" -> Number (number ())
  | "peel" | "branch" | "bounds" | "shares" | "amounts" | "fold" | "drop" | "mirrors" | "part"
  | "complement" | "orbit" | "vertices" | "excluded" | "learn" | "by" | "forget"
  | "weighted" | "weights" | "subgraph" | "join" | "shadowed" | "shadows" | "merge" | "product" ->
      Numbers (numbers ())
  | "classes" | "blocks" | "pay" | "generators" | "cliques" | "halves" | "partition" ->
      Lists (list_of numbers ())
  | "absorbed" -> Groups (list_of (list_of numbers) ())
  | "scale" -> Long (long_number ())
  | "multipliers" -> Longs (list_of long_number ())
  | _ -> raise (Invalid misplaced)

let step_of version fields : Checker.step =
  let used = ref 0 in
  let has key = Option.is_some (find key fields) in
  let field key = let value = find key fields in if Option.is_some value then incr used; value in
  let missing key = raise (Invalid ("the step lacks its " ^ key)) in
  let one key = match field key with Some (Number n) -> n | _ -> missing key in
  let optional key = match field key with Some (Numbers l) -> Some l | _ -> None in
  let list key = Option.value (optional key) ~default:[] in
  let lists key = match field key with Some (Lists l) -> l | _ -> [] in
  let step : Checker.step =
    if has "peel" then Peel (list "peel")
    else if has "blocks" || has "bounds" then Blocks (list "branch", lists "blocks", list "bounds")
    else if has "classes" || has "branch" || has "absorbed" || has "shares" || fields = []
            || (has "amounts" && not (has "pay")) then
      let groups = match field "absorbed" with Some (Groups l) -> l | _ -> [] in
      Classes (list "branch", lists "classes", optional "shares", groups, optional "amounts")
    else if has "end" then raise (Invalid "the end mark comes before the proof is complete")
    else if version < 3 then raise (Invalid misplaced)
    else if has "learn" then Learn (list "learn", list "by")
    else if has "forget" then Forget (list "forget")
    else if has "partition" then Partition (lists "partition")
    else if has "pay" then Pay (lists "pay", optional "amounts")
    else if has "fold" then Fold (list "fold")
    else if has "drop" then Drop (list "drop")
    else if has "take" then Take (one "take", list "mirrors")
    else if has "part" then Part (list "part", one "bound")
    else if has "complement" then Complement (list "complement")
    else if has "orbit" then Orbit (list "orbit", list "vertices", lists "generators")
    else if has "unit" && version >= 4 then Unit (one "unit")
    (* Only a goal about colourings takes these, and its header needs format 4. *)
    else if has "weighted" then Weighted (list "weighted", list "weights", one "bound")
    else if has "subgraph" then Subgraph (list "subgraph")
    else if has "join" then Join (list "join", one "bound")
    else if has "apex" then Apex (one "apex", list "shadowed", list "shadows")
    else if has "merge" then Merge (list "merge")
    else if has "product" then Product (list "product")
    else
      let scale = match field "scale" with Some (Long s) -> s | _ -> raise (Invalid misplaced) in
      let multipliers = match field "multipliers" with Some (Longs l) -> l | _ -> [] in
      Dual (lists "cliques", lists "halves", multipliers, scale, optional "excluded")
  in
  require (!used = List.length fields) misplaced;
  require (version > 1 || not (List.exists has [ "peel"; "shares"; "absorbed"; "amounts" ]))
    misplaced;
  step

let read_end steps =
  require (record step_value = [ ("end", Number steps) ])
    "the proof is complete, but no end mark follows";
  while ignore (peek ()); not !exhausted do
    require (String.contains " \t\r\n\011\012" (take ())) "there is more after the end mark"
  done

(** Numbers (trusted) *)

(* Extraction makes a nat an int, and the theorem says nothing of an int below 0. *)
let natural n = if n < 0 then raise (Invalid "a number is below 0, or too large")
let naturals = List.iter natural
let rows = List.iter naturals

(* A rule that is missing here ends the run with no verdict. Checker.n has no value below 0. *)
let check_numbers : Checker.step -> unit = function
  | Peel a | Complement a | Fold a | Drop a | Forget a -> naturals a
  | Subgraph a | Merge a | Product a -> naturals a
  | Unit n -> natural n
  | Take (n, a) | Part (a, n) | Join (a, n) -> naturals (n :: a)
  | Weighted (a, b, n) | Apex (n, a, b) -> rows [ n :: a; b ]
  | Learn (a, b) -> rows [ a; b ]
  | Partition r -> rows r
  | Blocks (a, r, b) | Orbit (a, b, r) -> rows (a :: b :: r)
  | Pay (r, a) -> rows r; Option.iter naturals a
  | Classes (a, r, b, groups, c) ->
      List.iter rows ((a :: r) :: groups); List.iter (Option.iter naturals) [ b; c ]
  | Dual (r, s, (_ : Checker.n list), (_ : Checker.n), a) -> rows r; rows s; Option.iter naturals a

(** The graph's text (trusted) *)

(* Dimacs.v gives a meaning to some texts that other readers, our Python among them, take for
   another graph or for a damaged file. This section refuses those, and changes no text. *)

let unusable format = Printf.ksprintf (fun cause -> raise (Unusable cause)) format

(* Others may end a line at a control character. Only tabs and a last carriage return are plain. *)
let rec is_plain = function
  | [] | [ 13 ] -> true
  | c :: rest -> (c >= 32 || c = 9) && is_plain rest

(* Python tells a file's format from its start, where `c(1).` is a fact and `creator` opens GML. *)
let opens_another_format ~is_first text =
  let text = String.lowercase_ascii (String.trim text) in
  let is_in_name c = c = '_' || c >= '\128' || ('a' <= c && c <= 'z') || ('0' <= c && c <= '9') in
  let rec after test i =
    if i < String.length text && test text.[i] then after test (i + 1) else i
  in
  let name_end = after is_in_name 0 in
  let next = after (fun c -> c <= ' ' || c >= '\128') name_end in
  let is_next c = next < String.length text && text.[next] = c in
  (is_first && is_next '(') || (is_next '"' && String.sub text 0 name_end = "creator")

let most_bytes_before_p = 60_000

let distinct_edges (graph : Checker.loaded) =
  let add ends (_, row) = ends + List.length (Checker.elements row) in
  List.fold_left add 0 (Checker.entries graph.edge_rows) / 2

let read_graph path =
  let file = open_in_bin path in
  let given = ref 0 and is_first = ref true and bytes = ref 0 in
  let stated = ref None and edge_lines = ref 0 in
  let refuse i = unusable "line %d of %s is not plain DIMACS" i path in
  let inspect text codes =
    if not (is_plain codes) then refuse !given;
    match List.find_opt (fun c -> c > 32) codes |> Option.map Char.chr with
    | Some 'e' -> incr edge_lines
    | Some 'c' -> if opens_another_format ~is_first:!is_first text then refuse !given
    | Some 'p' ->
        if !bytes > most_bytes_before_p && !stated = None then
          unusable "%s has more than %d bytes before its p line" path most_bytes_before_p;
        stated := Option.map Checker.number (List.nth_opt (Checker.words codes) 3)
    | _ -> ()
  in
  (* The checker asks for the lines in order, each once. Any other request stops the program. *)
  let line i =
    assert (i = !given);
    incr given;
    match input_line file with
    | exception End_of_file -> None
    | text ->
        let codes = List.init (String.length text) (fun k -> Char.code text.[k]) in
        inspect text codes;
        is_first := !is_first && String.trim text = "";
        bytes := !bytes + String.length text + 1;
        Some codes
  in
  match (Checker.read_dimacs line, !stated) with
  | Inl graph, Some m when m = !edge_lines || m = distinct_edges graph -> graph
  | Inl _, Some m -> unusable "the p line of %s states %d edges, but %d follow" path m !edge_lines
  | Inl _, None | Inr 0, _ -> unusable "%s has no p line" path
  | Inr i, _ -> refuse i

(** The verdict (trusted) *)

let steps = ref 0
let broken_rule = "the step, or a subgoal that comes next, breaks the rules"

let next_step version () =
  let step = step_of version (record step_value) in
  incr steps;
  check_numbers step;
  (Some step, ())

let check_heaviest graph version independent clique answer =
  rows [ clique; answer ];
  let accepts next set = Checker.accepts next () max_int (version = 1) independent graph set in
  let kind = if independent then "independent set" else "clique" in
  let no_set = "the header lists no " ^ kind ^ " of this graph" in
  (* The checker asks for a step only once it has found the set to be of the right kind. *)
  if answer <> clique then
    require (try accepts (fun () -> raise Exit) clique with Exit -> true) no_set;
  (* The steps must prove the answer itself heaviest, so they fail if the clique beats it. *)
  if not (accepts (next_step version) answer) then
    raise (Invalid (if !steps = 0 then no_set
                    else if answer <> clique then "the steps do not prove the header's answer"
                    else broken_rule));
  read_end !steps;
  Printf.printf "valid: %d steps prove this %s maximum (numbered from zero):" !steps kind;
  List.iter (Printf.printf " %d") answer;
  print_newline ()

let check_colours graph version colours colouring =
  natural colours;
  Option.iter naturals colouring;
  if not (Checker.accepts_colours (next_step version) () max_int graph colours colouring) then
    raise (Invalid (if !steps > 0 then broken_rule
                    else "the header lists no proper colouring of this graph with its colours"));
  read_end !steps;
  Printf.printf "valid: %d steps prove that the graph needs %s %d colours\n" !steps
    (if Option.is_some colouring then "exactly" else "at least") colours

let check graph_path certificate_path =
  if Sys.int_size <> 63 then raise (Unusable "the checker needs a 64-bit machine");
  if certificate_path <> "-" then channel := open_in_bin certificate_path;
  set_binary_mode_in !channel true;
  let graph = read_graph graph_path in
  let version, order, claim = read_header () in
  require (order = graph.vertex_count) "it was made for another graph";
  match claim with
  | Heaviest { independent; clique; answer } ->
      check_heaviest graph version independent clique answer
  | Colours { colours; colouring } -> check_colours graph version colours colouring

let () =
  let stop status message = print_endline message; exit status in
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 18; space_overhead = 200 };
  match Sys.argv with
  | [| _; graph; certificate |] -> (
      try check graph certificate with
      | Invalid cause -> stop 1 (Printf.sprintf "line %d: %s" !line cause)
      | Unusable cause | Sys_error cause | Failure cause -> stop 2 cause
      | Stack_overflow -> stop 2 "out of stack: raise its limit with ulimit -s"
      | Out_of_memory -> stop 2 "out of memory")
  | _ -> stop 2 "usage: PROGRAM GRAPH.dimacs CERTIFICATE (or - for standard input)"
