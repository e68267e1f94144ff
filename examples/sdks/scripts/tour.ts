const names: string[] = [];
for await (const customer of stripe.customers.list({ limit: 2 })) names.push(customer.name ?? customer.id);

const { data: issues } = await github.issues.listForRepo({ owner: 'shop', repo: 'till' });
const notes = await crm.notes.about.query({ customer: 'Ada' });

let cheap = 0;
for await (const product of products.all()) if (Number(product.price) < 100) cheap++;

const price = await products.transaction(async (changing) => {
  await changing.setPrice(1, '0.15');
  return (await changing.find(1))?.price;
});

export default { names, issue: issues[0]?.title, notes: notes.length, cheap, price };
