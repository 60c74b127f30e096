import { LagFilter } from "./lag.mjs";

const filter = new LagFilter();
filter.init();
filter.reset(2);
filter.tune(0, 1, 2, 1, 2, 3);
console.log(filter.stepDt(1, 0.05), filter.step(3), filter.refused, LagFilter.selfTest());
