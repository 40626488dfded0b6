visits += 1;
let names = [];
for item in order { names.push(item.name); }
print(`visit ${visits}: ${names}`);
if names.len() > 2 { throw "the parcel is full"; }
