const { writeFileSync } = require("node:fs");
const { job } = require("./job.cjs");

test("the job", async () => {
  writeFileSync("jest.json", JSON.stringify(await job()));
}, 60_000);
