log.push(`${order.prices.len()} parcels`);
!order.prices.is_empty()
