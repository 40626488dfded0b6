//! Statements as templates, whose holes [`super::template`] describes.
//!
//! A name that a template declares is one that the generator never uses, so its holes cannot disturb it.
//! No rule meets a known defect of the interpreter, such as writing to a string at a negative index.

mod expressions;
pub mod host;

pub use expressions::EXPRESSIONS;

/// A weight and a template.
pub type Rule = (u32, &'static str);

pub const STATEMENTS: &[Rule] = &[
    (14, "print(@T);"),
    (4, "print(`${@&T} ${@S}`);"),
    (14, "@&T = @T;"),
    (10, "if @bool {\n@do}"),
    (7, "if @bool {\n@do} else {\n@do}"),
    (2, "if @bool {\n@do} else if @bool {\n@do}"),
    (3, "switch @small {\n0 | 2 => {\n@do}\n-3..0 if @bool => {\n@do}\n_ => print(@S)\n}"),
    (2, "{\n@do}"),
    (6, "@&int += @int;"),
    (2, "@&int -= { @1 = @int; @int };"),
    (1, "@&int *= @small;"),
    (1, "@&int %= 5;"),
    (1, "@&int ^= @int;"),
    (1, "@&int[@count] = @bool;"),
    (1, "@&int.set_bits(0, 2, @int);"),
    (3, "@&float += @float;"),
    (1, "@&float *= @int;"),
    (1, "@&bool |= @bool;"),
    (1, "@&char.make_upper();"),
    (5, "@&str += @S;"),
    (1, "@&str.trim();"),
    (1, r#"@&str.replace("a", @str);"#),
    (1, "@&str.remove(@char);"),
    (1, "@&str.pad(@count, @char);"),
    (1, "@&str.crop(@small, @small);"),
    (1, "@&str.truncate(@count);"),
    (1, "@&str.make_upper();"),
    (1, "if @&str.len > 1 { @1[1] = @char; }"),
    (10, "@&array(T).push(@T);"),
    (2, "push(@&array(T), @T);"),
    (2, "@&array(T).push(@1.pop() ?? @T);"),
    (2, "@&array(int).push(@1.len);"),
    (2, "@&array(T) += @array(T);"),
    (1, "@&array(T).append(@1);"),
    (2, "@&array(T).insert(@small, @T);"),
    (1, "@&array(T).set(@small, @T);"),
    (1, "@&array(T).splice(@small, @count, @array(T));"),
    (1, "@&array(T).pad(@count, @T);"),
    (1, "@&array(T).truncate(2);"),
    (1, "@&array(T).chop(2);"),
    (2, "@&array(T).reverse();"),
    (3, "@&array(S).sort();"),
    (1, "@&array(S).sort(|a, b| if a > b { -1 } else if a < b { 1 } else { 0 });"),
    (1, "@&array(S).dedup();"),
    (2, "@&array(int).for_each(|| this += 1);"),
    (4, "if @&array(T).len > 0 { @1[@int.abs() % @1.len] = @T; }"),
    (3, "if @&array(T).len > 1 { @1[{ @1.reverse(); 0 }] = @1[1]; }"),
    (3, "if @&array(int).len > 0 { @1[-1] += @int; }"),
    (3, "if @&array(array(T)).len > 0 { @1[0].push(@T); }"),
    (2, "for index in 0..@&array(T).len { @1.set(index, @T); }"),
    (2, "for item in @&array(T) { @1.push(item); }"),
    (8, "@&map(T)[@key] = @T;"),
    (2, "@&map(T).b = @T;"),
    (1, "@&map(T).set(@key, @T);"),
    (1, "@&map(T) += @map(T);"),
    (1, "@&map(T).fill_with(@map(T));"),
    (3, "{ let before = @&map(int); let key = @key; @1[key] = (before[key] ?? 0) + 1; }"),
    (2, "for key in @&map(T).keys() { print(@1[key]); @1[key] = @T; }"),
    (2, "@&blob.push(@int);"),
    (2, "@&blob.write_le(0, 2, @int);"),
    (2, "for byte in @&blob { print(byte.to_int()); }"),
    (5, "@&tree.plant(@int);"),
    (3, "{ let node = @&tree; while node != () { print(node.value); node = node.left; } }"),
    (3, "@&tree.right = @1;"),
    // Copies must not follow their originals.
    (4, "{\nlet copy = @&T;\n@1 = @T;\nprint([copy, @1]);\n}"),
    (3, "{\nlet copy = @&array(T);\ncopy.push(@T);\n@do\nprint(copy);\n}"),
    (2, "{\nlet rows = [@&array(T), @1];\nrows[0].push(@T);\nprint(rows);\n}"),
    (2, "{ let old = @&T; @1 = @&T; print(old); }"),
    (2, "{ let taken = @&T.take(); print(@1); @1 = taken; }"),
    // Captures share their variables.
    (
        2,
        "{\nlet local = @&T;\nlet get = || local;\nlet put = |value| local = value;\nput.call(@T);\nprint([get.call(), local, @1]);\n}",
    ),
    (
        1,
        "{\nlet all = [];\nfor i in 0..@count {\nlet own = @S;\nall.push(|| `${i}${own}`);\n}\nfor one in all { print(one.call()); }\n}",
    ),
    (
        1,
        "{\nlet next = counter(@int);\nlet same = next;\nprint([next.call(), same.call(), counter(0).call()]);\n}",
    ),
    (
        1,
        "{\nlet object = #{ held: @T, put: |value| { let old = this.held; this.held = value; old } };\nprint(object.put(@T));\nprint(object.held);\n}",
    ),
    // Types that change along the way.
    (
        1,
        "{\nlet mixed = @T;\nfor i in 0..@count {\nprint(mixed);\nmixed = if i == 1 { @U } else { [mixed] };\n}\n}",
    ),
    (1, "{\nlet late;\nif @bool { late = @T; }\nprint(late ?? @T);\n}"),
    (1, "{\nlet mixed = [@T];\nmixed.push(@U);\nprint(mixed);\n}"),
    (1, "{\nlet open = #{ x: @T };\nif @bool { open.y = @U; }\nprint([open, open.y, open.len()]);\n}"),
    (1, "{\nlet changed = @T;\nprint(changed.exchange(@U));\nprint(changed);\n}"),
];

/// Statements that are likely to fail, for the inside of a `try`.
pub const FAILURES: &[Rule] = &[
    (4, "throw @S;"),
    (2, "throw @array(S);"),
    (4, "if @bool { throw @int; }"),
    (4, "print(@int / @small);"),
    (2, "print(@int % 0);"),
    (3, "print(divide(@int, @int & 1));"),
    (3, "@&int += 9223372036854775807;"),
    (2, "print(@int * 4611686018427387904);"),
    (1, "print(@int ** @small);"),
    (1, "print((@float * 1e300).to_int());"),
    (5, "print(@array(T)[@small]);"),
    (4, "@&array(T)[@small] = @T;"),
    (2, "print(@&str[@count]);"),
    (1, "print(@&int[70]);"),
    (2, "print(parse_int(@str));"),
    (3, "print(@optional(int) + 1);"),
    (2, "print(@any * 2);"),
    (1, "print(@int - @bool);"),
    (2, "print(@optional(array(T)).len);"),
    (2, "print(@&tree.left.left.value);"),
    (1, r#"if ({ @any }) { print("yes"); }"#),
    (1, "for i in range(0, 3, @small) { print(i); }"),
    (2, "@&array(int).spoil(@1);"),
    (1, "print(missing(@S));"),
    (1, "print(absent);"),
];

/// Calls that lend the variable `lent` to a helper.
pub const SCOPE_SHARING: &[Rule] = &[
    (3, "{\nlet lent = @&T;\nprint([lent, relend!(@T), lent]);\n@1 = lent;\n}"),
    (2, "{\nlet lent = @T;\nif @bool { relend!(@U); }\nprint(lent);\n}"),
    (2, "{\nlet lent = @T;\nprint(lend_on!(@T));\n@do\nprint(lent);\n}"),
    (2, "{\nlet lent = @int;\nprint(lent + tally!(@count) + lent);\n}"),
    (
        2,
        "{\nlet lent = @array(T);\ntry { hoard!(@T); hoard!(lent[0]); } catch (e) { print(e); }\nprint(lent);\n}",
    ),
    (1, "for lent in @array(T) { print(relend!(lent)); }"),
];

pub const TAGS: &[Rule] = &[
    (4, "@&T.set_tag(@small);"),
    (2, "@&int.tag += @count;"),
    (2, "{ @&T.set_tag(1); let copy = [@1]; print(tag(copy[0])); }"),
    (4, "print(tag(@&T));"),
    (3, "print(tag(@T));"),
];

pub const EXITS: &[Rule] =
    &[(3, "if @small == 1 && @bool { exit(@T); }"), (1, "if @small == 0 && @bool { exit(); }")];
