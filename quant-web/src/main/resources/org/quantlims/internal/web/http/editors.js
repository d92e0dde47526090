// The screens that edit a batch: Injections, Method and Columns.
