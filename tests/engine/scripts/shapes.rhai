export const SIDES = 4;
fn area(side) { twice(side) * side / 2 }
