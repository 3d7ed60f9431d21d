// Plans a week's shipping from mills through depots to shops, and then plans again as things go wrong.
import { Network } from "mcf-wasm";

/** Pallets: the most that each mill can send, and what each shop needs. */
const stock = { "Leeds mill": 90, "Bristol mill": 70 };
const orders = { "London shop": 60, "Oxford shop": 35, "York shop": 40 };

const network = new Network<string>();
for (const [mill, pallets] of Object.entries(stock)) network.setSupply(mill, pallets);
for (const [shop, pallets] of Object.entries(orders)) network.setSupply(shop, -pallets);

network.addArc("Leeds mill", "York shop", { cost: 4.2, capacity: 30 });
network.addArc("Leeds mill", "Derby depot", { cost: 6.1, capacity: 80 });
network.addArc("Bristol mill", "Derby depot", { cost: 9.4, capacity: 40 });
const toReading = network.addArc("Bristol mill", "Reading depot", { cost: 5.75, capacity: 70 });
const toYork = network.addArc("Derby depot", "York shop", { cost: 7.3, capacity: 40 });
network.addArc("Derby depot", "Oxford shop", { cost: 7.9, capacity: 40 });
network.addArc("Derby depot", "London shop", { cost: 10.5, capacity: 50 });
network.addArc("Reading depot", "Oxford shop", { cost: 3.1, capacity: 25 });
network.addArc("Reading depot", "London shop", { cost: 4.6, capacity: 45 });

function plan(title: string): void {
  console.log(`\n${title}`);
  // The mills hold more than the shops need, so their stock is only an upper limit.
  const result = network.solve({ balance: "meet-demand" });
  if (result.status !== "optimal") return console.log(`  ${result.message}`);
  result.flow.forEach((pallets, arc) => {
    if (pallets === 0) return;
    const { from, to, cost, capacity } = network.getArc(arc);
    const load = `${String(pallets).padStart(3)} pallets at £${cost.toFixed(2).padStart(5)}`;
    console.log(`  ${from.padEnd(13)} → ${to.padEnd(13)} ${load}${pallets === capacity ? "  full" : ""}`);
  });
  console.log(`  Total: £${result.cost.toFixed(2)}`);
}

plan("The cheapest plan");

network.setCost(toReading, 14);
plan("After a toll on the road to Reading");

network.setCapacity(toYork, 0);
plan("After the road from Derby to York closes");
