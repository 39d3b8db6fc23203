import { normal, uniform } from "@bincover/adversary";

/** The synthetic streams that the sweeps can draw from. */
export const STREAMS = {
  digits: {
    label: "Sizes 1 to 9, target 10",
    target: 10,
    profileSize: 200,
    make: () => uniform(1, 9),
  },
  uniform: {
    label: "Sizes 20 to 100, target 150",
    target: 150,
    profileSize: 500,
    make: () => uniform(20, 100),
  },
  fillets: {
    label: "Fillets of about 150 g, target 500 g",
    target: 500,
    profileSize: 1000,
    make: () => normal(150, 25),
  },
};

export const STREAM_NAMES = Object.keys(STREAMS) as (keyof typeof STREAMS)[];
