order.discount = limit * 2.0;
visits += 1;
let dear = 0;
let items = [1, 2, 3];
items.for_each(|| if this > limit { visits += 10; });
let status = `seen by ${name}`;
name += "!";
if limit < 0 { throw "negative"; }
name
