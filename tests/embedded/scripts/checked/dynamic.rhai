let things = [Customer("Ada", Tier::Gold), #{ name: "map", points: 1 }, Tier::Basic, cents(250), 4];
check(things.map(|thing| type_of(thing)), `["Customer", "map", "Tier", "Money", "i64"]`);
check([things[0].name, things[1].name, things[0].initial(), things[3].cents], `["Ada", "map", A, 250]`);
let copy = things;
for index in 0..2 { things[index].points += 5; }
things[0].tags.push("vip");
things[0].reward(1);
check([things[0].points, things[1].points, things[0].tags, copy[0].points], `[16, 6, ["new", "vip"], 10]`);
check([things[2] == Tier::Basic, things[0] == copy[0], things[3] > cents(1), things[2] == 0], "[true, false, true, false]");
check([`${things[2]} ${things[3]}`, things.index_of(cents(250))], `["Basic $2.50", 3]`);
things[3] += things[3];
check((things[3] + cents(1)).cents, "501");
try { things[4].points } catch (e) { check(e.error, `"ErrorDotExpr"`) }
try { things[0].points = "many" } catch (e) { check(e.error, `"ErrorMismatchDataType"`) }
check(best([things[0], copy[0]]).points, "16");

let by_name = #{};
for name in ["Bo", "Cy"] { by_name[name] = Customer(name, Tier::Basic); }
by_name.Cy.reward(2);
check(by_name.values().map(|customer| customer.points), "[10, 12]");
let record = #{ who: by_name.Bo, paid: cents(5), items: [Tier::Gold] };
record.who.tier = Tier::Gold;
check([record.who.tier, `${record.paid} ${record.items}`], `[Gold, "$0.05 [Gold]"]`);
check(echo(record).who.name, `"Bo"`);

let changing = 1;
if things.len > 1 { changing = Customer("Di", Tier::Basic); }
let other = things[0];
move_points(other, changing, 3);
check([changing.points, other.points], "[13, 13]");
let kept = || changing.name;
changing.name = "Dee";
check([kept][0].call(), `"Dee"`);
