"""An invented act and its recast, with a provision of each fate."""

from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, prose

REGISTER = "The harbour master keeps a public register of berths, moorings and their tenants."
INSPECT = "Any person may inspect that register during office hours without paying any charge."
WRECK = "Whoever abandons a wreck in the fairway must buoy it and remove it at his own expense."
SALVAGE = "Salvaged cargo is stored in the customs shed until its consignee claims it in writing."
AUCTION = "Goods that stay unclaimed for a year are sold by auction, and the proceeds are held."
FERRY = (
    "A ferry operator shall publish timetables and fares at every terminal, and shall refund "
    "passengers whenever a crossing is cancelled because of mechanical breakdown."
)
FERRY_REWRITTEN = (
    "Where mechanical breakdown cancels a crossing, passengers get a refund from the ferry "
    "operator. Its timetables and fares are to be published at every terminal."
)
FISHING = "Angling from piers is forbidden while fog signals sound or cranes are working."
DRONES = "Unmanned aircraft need written clearance before flying over tanker jetties."
FILLER = [prose(40, seed) for seed in range(4)]

OLD = bill(
    SCOPE,
    f"1. {REGISTER}\n\n2. {INSPECT}\n\n3. {WRECK}",  # split
    SALVAGE,  # merged with the next
    AUCTION,
    FERRY,  # rewritten, and moved
    FISHING,  # deleted
    *FILLER,
    f"1. {DUES}\n\n2. {LIGHTS}\n\n3. {WASTE}",
)
NEW = bill(
    SCOPE,
    f"1. {REGISTER}\n\n2. {INSPECT}",
    f"1. {SALVAGE}\n\n2. {AUCTION}",
    *FILLER,
    FERRY_REWRITTEN,
    f"1. {DUES}\n\n2. {PILOTS}\n\n3. {LIGHTS}\n\n4. {WASTE}",
    WRECK,
    DRONES,
)
