// A client generated with openapi-typescript's defaults. It must compile with no casts, and work against a real server.
import createClient from "openapi-fetch";
import type { components, paths } from "./api.js";

declare const process: { argv: string[] };
const satchel = createClient<paths>({ baseUrl: process.argv[2] });

async function answer<T>(call: Promise<{ data?: T; error?: components["schemas"]["Problem"] }>): Promise<T> {
  const { data, error } = await call;
  if (data === undefined) throw new Error(error?.detail);
  return data;
}

const path = { name: "coats" };
const minimal = { name: "coats", periods: 10, budgets: { stock: 100 }, arms: [{ name: "low", max: { reward: 19, stock: 1 } }] };
await answer(satchel.PUT("/v1/campaigns/{name}", { params: { path }, body: minimal }));

await answer(satchel.PUT("/v1/campaigns/{name}", {
  params: { path: { name: "fuller" } },
  body: {
    ...minimal,
    name: "fuller",
    demand: { max: 50 },
    policy: { name: "oa-ucb", delta: 0.1 },
    prior: [{ arm: "low", reward: 19, stock: 1 }],
  },
}));

const decision = await answer(satchel.POST("/v1/campaigns/{name}/decisions", { params: { path }, body: {} }));
await answer(satchel.PUT("/v1/campaigns/{name}/decisions/{id}/outcome", {
  params: { path: { ...path, id: decision.id } },
  body: { demand: 20, reward: 38, used: { stock: 2 } },
}));

const status = await answer(satchel.GET("/v1/campaigns/{name}", { params: { path } }));
if (status.budgets.stock.used !== 2) throw new Error(`The outcome is not in the status: ${JSON.stringify(status)}`);
