// Fills shifts so that everyone works between their least and their most, as near to their wishes as can be.
import { Network } from "mcf-wasm";

/** How many people each shift needs. */
const shifts = { Mon: 1, Tue: 1, Wed: 2, Thu: 1, Fri: 2, Sat: 2 };

/** `wishes` ranks the shifts that someone can work, best first. */
const staff = [
  { role: "Baker", least: 2, most: 4, wishes: ["Mon", "Tue", "Wed", "Thu", "Fri"] },
  { role: "Cook", least: 2, most: 3, wishes: ["Fri", "Sat", "Wed", "Thu"] },
  { role: "Porter", least: 1, most: 3, wishes: ["Sat", "Thu", "Wed", "Fri"] },
  { role: "Trainee", least: 3, most: 3, wishes: ["Mon", "Tue", "Sat", "Wed"] },
];

// One unit of flow is one person on one shift: roster → person → shift.
const network = new Network<string>();
for (const [shift, people] of Object.entries(shifts)) {
  network.setSupply(shift, -people);
  network.setSupply("roster", network.getSupply("roster") + people);
}
const offers = staff.map(({ role, least, most, wishes }) => {
  network.addArc("roster", role, { lower: least, capacity: most });
  return wishes.map((shift, rank) => network.addArc(role, shift, { cost: rank, capacity: 1 }));
});

const result = network.solve();
if (result.status !== "optimal") throw new Error(result.message);

staff.forEach(({ role, least, most }, person) => {
  const worked = offers[person].filter((arc) => result.flow[arc] === 1).map((arc) => network.getArc(arc).to);
  console.log(`${role.padEnd(7)} (${least} to ${most} shifts): ${worked.join(", ")}`);
});
console.log(`Places below first choice, in all: ${result.cost}`);
