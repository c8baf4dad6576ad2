import { job } from "./job.ts";

job().then((report) => console.log(JSON.stringify(report)));
